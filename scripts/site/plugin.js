import { declaredFormulas } from "./formulas.js";
import { siteFiles } from "./pages.js";
import { Repository } from "./repository.js";

/** Adds the front page and the manual to the build. */
export class SitePlugin {
  constructor(url) {
    this.url = url;
  }

  apply(compiler) {
    const { name } = SitePlugin;
    const { Compilation, sources, WebpackError } = compiler.webpack;
    compiler.hooks.thisCompilation.tap(name, (compilation) => {
      const stage = Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE;
      compilation.hooks.processAssets.tapPromise({ name, stage }, async () => {
        const repository = new Repository(compiler.context);
        try {
          const formulas = await declaredFormulas(repository);
          for (const [file, content] of siteFiles(repository, formulas, this.url)) {
            compilation.emitAsset(file, new sources.RawSource(content));
          }
        } catch (error) {
          compilation.errors.push(new WebpackError(`The site could not be written: ${error.message}`));
        }
        compilation.fileDependencies.addAll(repository.filesRead);
      });
    });
  }
}
