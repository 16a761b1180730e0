import { declaredFormulas } from "./declarations.js";
import { siteFiles } from "./pages.js";
import { Repository } from "./repository.js";

/** Adds the front page and the manual to the build. */
export class SitePlugin {
  constructor(metadataFile, url) {
    this.metadataFile = metadataFile;
    this.url = url;
  }

  apply(compiler) {
    const { name } = SitePlugin;
    const { Compilation, sources, WebpackError } = compiler.webpack;
    compiler.hooks.thisCompilation.tap(name, (compilation) => {
      // After the formulas' metadata is complete.
      const stage = Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE + 1;
      compilation.hooks.processAssets.tapPromise({ name, stage }, async (assets) => {
        if (!assets[this.metadataFile]) return; // The generator has reported why.
        const repository = new Repository(compiler.context);
        try {
          const formulas = await declaredFormulas(JSON.parse(assets[this.metadataFile].source()), repository);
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
