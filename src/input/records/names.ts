// The names that columns go by, as `bareName` writes them.
import type { InputCell } from "../range.js";

const anyOf = (...patterns: string[]): RegExp => new RegExp(`^(${patterns.join("|")})$`);
const containing = (words: string): RegExp =>
  new RegExp(`^(?!.*(date|datum|fecha|year|ibnr|ratio|prior|previous|status|flag|unpaid|\\d{2})).*(${words})`);

/** Each role's own names. One of a later rank counts only in the absence of those before. */
const OWN = {
  claim: [/^claim(id|no|nr|num|number|ref|reference|key)?$/, /^(id|ref|reference|loss(id|no|number))$/],
  origin: [
    /^(origin|(origin|accident|acc|underwriting|uw|policy|loss|occurrence|treaty)(year|yr|period|quarter|month)|ay|uy|uwy)$/,
    /^((origin|accident|loss|occurrence)date|dateof(loss|accident)|dol|year|cohort)$/,
  ],
  period: [/^((dev|development)(period|year|yr|quarter|month|lag|age)?s?|period|dy)$/, /^(lag|age|delay|months)$/],
  valuation: [
    /^((valuation|evaluation|eval|val|asat|asof)(date|year|period|quarter)?|calendar(year|period|quarter)?|cy)$/,
    /^date$/,
  ],
  incurred: [/^(total|gross|cumulative)?incurred(amount|loss|losses|claims|total)?$/, /^(c|cumulative|reported)$/],
  new: [/^new(claims?)?(amount)?$/, /^n$/],
  decrease: [/^decreases?(amount)?$/, /^d$/],
  increase: [/^increases?(amount)?$/],
  exposure: [/^exposures?$/, /^((earned|written)?premiums?|gnpi|epi|gwp|gep|volume|e)$/],
  amount: [/^(amount|value)s?$/, /^loss(es)?$/],
  paid: [],
  outstanding: [],
  segment: [],
} satisfies Record<string, RegExp[]>;

export type Role = keyof typeof OWN;
export const ROLES = Object.keys(OWN) as Role[];

/** What exports call them, in English, French, German and Spanish. These count only where no own name does. */
const USUAL: Record<Role, RegExp[]> = {
  claim: [
    anyOf(
      "(cedant|cedent|broker|insurer|our|your|unique)?(claims?|loss|file|case)(id|no|nr|num|number|ref|reference|code|identifier)|ucr|clm(id|no|nbr|num)|claimnbr",
      "(n|no|num|numero|ref|reference|id)(de|du)?(sinistre|dossier)|sinistre(id|no)?|dossier",
      "schadens?(nummer|nr|id)|aktenzeichen",
      "(n|no|num|numero|ref|referencia|id|codigo)(del?)?(siniestro|expediente)|siniestro|expediente",
    ),
  ],
  origin: [
    anyOf(
      "(origin|accident|acc|underwriting|uw|policy|loss|occurrence)(yearmonth|yearquarter|qtr|halfyear)|yearof(account|loss|accident|origin|occurrence)|yoa|(contract|incident|event)year",
      "(annee|exercice|periode|trimestre|mois)(de|d)?(survenance|souscription|origine|accident|sinistre)|survenance|origine",
      "(anfall|schaden|schadens|schadenanfall|ereignis|zeichnungs|unfall|ursprungs)(jahr|quartal|monat|periode)",
      "(ano|anio|ejercicio|periodo|trimestre|mes)(del?)?(ocurrencia|origen|suscripcion|accidente|siniestro)|ocurrencia|origen",
    ),
    anyOf(
      "(incident|event)date|dateof(occurrence|event)|date(de|du|d)?(survenance|sinistre|accident)",
      "(schadens?|anfall|ereignis|unfall)(datum|tag)|fecha(del?)?(ocurrencia|siniestro|accidente)",
    ),
    anyOf("annee|exercice|jahr|ano|anio|ejercicio"),
  ],
  period: [
    anyOf(
      "(dev|development)?(age|lag)(in)?(months|years|quarters)|(months|years|quarters)of(development|maturity)|maturity|dev(elopment)?(qtr|mths?|yearmonth)",
      "((annee|periode|trimestre|mois|delai)(de)?)?(developpement|deroulement)|delai",
      "(abwicklung|entwicklung)(s(jahr|periode|quartal|monat))?",
      "((ano|anio|periodo|trimestre|mes)(de)?)?desarrollo|retardo",
    ),
    anyOf("periode|periodo"),
  ],
  valuation: [
    anyOf(
      "(valuation|evaluation|eval|val|asat|asof|calendar|cal)(month|yearmonth|yearquarter|yr|qtr|year)|(development|snapshot|bordereau|statement|extract|position|cutoff)date|yearend|dateof(valuation|evaluation)",
      "((date|annee|exercice)(de|d)?)?(evaluation|inventaire|arrete|situation|vision)|(annee|exercice)(calendaire|comptable)",
      "(bewertungs|bilanz)?stichtag|(bewertungs|kalender|bilanz|geschafts|geschaefts)(jahr|datum|quartal|monat)|stand",
      "((fecha|ano|anio)(de)?)?(valoracion|valuacion|evaluacion|corte|cierre)|(ano|anio|ejercicio)(calendario|contable)",
    ),
    anyOf(
      "(transaction|movement|booking|posting|accounting|payment|financial)(date|year|period|quarter|month)|date(de|du)?(mouvement|comptable)|buchungs(datum|jahr)|fecha(del?)?movimiento",
    ),
    anyOf("datum|fecha"),
  ],
  incurred: [
    anyOf(
      "(total|gross|cum|cumulative|case)?(incur|incurred|reported)(loss|losses|claims?|amounts?|amt|todate|total)*(fgu|100|[a-z]\\d?)?|(claims?|loss|losses)incurred",
      "(charges?|couts?)(de|des|du)?(sinistres?|dossiers?)?(totale?|cumulee?s?|brute?)?|(sinistres)?encourus?",
      "(gesamt|schadens?)?aufwand(kumuliert|gesamt)?|schadenaufwendungen",
      "(siniestros|coste|costo|importe|monto|total)?incurridos?(total|acumulados?)?|(coste|costo)total|siniestralidad",
    ),
    containing("incurred|encouru|aufwand|incurrid"),
  ],
  new: [anyOf("nouveaux(sinistres)?|tardifs|neuschaden|neuschaeden|spatschaden|(siniestros)?nuevos(siniestros)?")],
  decrease: [anyOf("diminutions?|baisses?|abnahmen?|disminucion(es)?")],
  increase: [anyOf("augmentations?|hausses?|zunahmen?|aumentos?")],
  exposure: [
    anyOf("exposition|exposicion|earnedexposures?"),
    anyOf(
      "(net|gross|direct|subject)?(earned|written)?prem(iums?)?(net|dir|direct|income)?([a-z]\\d?)?",
      "primes?(acquises?|emises?)?|assiette|(verdiente)?(pramien?|praemien?|beitrage?|beitraege)|primas?(devengadas?|ganadas?|emitidas?)?",
    ),
  ],
  amount: [
    anyOf(
      "(claims?|loss|total|cumulative)(amount|amt|value)s?|amt|(cum|cumulative)(loss|losses|claims)",
      "(montant|valeur)s?(cumules?|total)?|(schadens?)?betrag|schadenhohe|wert|(importe|monto|valor|cuantia)(total|acumulado)?",
    ),
    anyOf("(transaction|movement)(amount|value)?s?|mouvements?|bewegung(en)?|movimientos?"),
  ],
  paid: [
    anyOf(
      "(total|gross|cum|cumulative|claims?|loss|losses|amount)?(paid|payments?)(loss|losses|claims?|amounts?|amt|todate|total)*(fgu|100|[a-z]\\d?)?",
      "(montant|sinistres|total)?(payes?|regles?|reglements?|paiements?)(cumules?)?",
      "(schadens?)?zahlung(en)?(kumuliert)?|bezahlt|gezahlt|(importe|monto|siniestros|total)?(pagados?|pagos?)(acumulados?)?",
    ),
    containing("paid"),
  ],
  outstanding: [
    anyOf(
      "(total|gross|claims?|loss|amount)?(outstandings?|os|oslr|(case|loss)?reserves?|caseestimates?|caseos|unpaid)(loss|losses|claims?|amounts?|amt|reserves?|total)*(fgu|100)?",
      "provisions?(dossiers?)?|psap|sap|suspens|(reste|restant)apayer",
      "(schadens?|einzel)?(ruckstellung|rueckstellung|reserve)(en|n)?|(reservas?|importe)?pendientes?|reservas?",
    ),
    containing("outstanding"),
  ],
  segment: [
    anyOf(
      "segments?|lob|line|lineofbusiness|businessline|(reserving)?class|classofbusiness|cob|portfolio|product|branch",
      "branche|portefeuille|garantie|sparte|(versicherungs)?zweig|ramo|segmento|cartera|lineadenegocio",
    ),
  ],
};

export const NAME_SETS: readonly Record<Role, RegExp[]>[] = [OWN, USUAL];
export const AMOUNT_ROLES: readonly Role[] = ["incurred", "amount", "paid", "outstanding"];

/** Without letter case, accents, punctuation, or a unit in brackets. */
export function bareName(cell: InputCell): string {
  if (typeof cell !== "string" || cell.length > 100) return "";
  const plain = cell.normalize("NFD").toLowerCase();
  return plain.replace(/\(.*\)|\[.*\]|\b(eur|usd|gbp|chf)\b|[^\p{L}\d]|º/gu, "");
}

/** Such as "Reported (#)" or "IncurredClaimCount". */
export function namesCount(name: InputCell): boolean {
  const words = String(name).replace(/([a-z])([A-Z])/g, "$1 $2");
  return /#|(^|\P{L})(counts?|cnt|number|num|nos?(?! (?!of))|nbr?|nombre|n[uú]mero|cantidad|freq\w*)(?!\p{L})|anzahl|claimcount/iu.test(
    words,
  );
}

/** Such as "Incurred movement" or "Transaction date". */
export function namesMovement(name: InputCell): boolean {
  return /movement|transaction|increment|change|mouvement|variation|bewegung|buchung|nderung|movimiento|variaci/i.test(
    String(name).replace(/exchange|de change/gi, ""),
  );
}
