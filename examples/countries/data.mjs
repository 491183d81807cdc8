export const languages = {
  ar: "Arabic",
  de: "German",
  en: "English",
  es: "Spanish",
  fr: "French",
  it: "Italian",
  ja: "Japanese",
  na: "Nauruan",
  pt: "Portuguese",
  sw: "Swahili",
};

// code, name, continent, capital, currency, area, languages, neighbours
export const countries = [
  ["AR", "Argentina", "AMERICAS", "Buenos Aires", "ARS", 2_780_000, ["es"], ["BR"]],
  ["BR", "Brazil", "AMERICAS", "Brasília", "BRL", 8_516_000, ["pt"], ["AR"]],
  ["EG", "Egypt", "AFRICA", "Cairo", "EGP", 1_001_000, ["ar"], []],
  ["DE", "Germany", "EUROPE", "Berlin", "EUR", 358_000, ["de"], ["CH"]],
  ["JP", "Japan", "ASIA", "Tokyo", "JPY", 378_000, ["ja"], []],
  ["KE", "Kenya", "AFRICA", "Nairobi", "KES", 580_000, ["sw", "en"], []],
  ["NR", "Nauru", "OCEANIA", null, "AUD", 21.1, ["na", "en"], []],
  ["PT", "Portugal", "EUROPE", "Lisbon", "EUR", 92_200, ["pt"], ["ES"]],
  ["ES", "Spain", "EUROPE", "Madrid", "EUR", 506_000, ["es"], ["PT"]],
  ["CH", "Switzerland", "EUROPE", "Bern", "CHF", 41_300, ["de", "fr", "it"], ["DE"]],
];
