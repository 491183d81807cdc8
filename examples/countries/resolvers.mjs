import { EventEmitter, on } from "node:events";
import { GraphQLError } from "graphql";
import * as data from "./data.mjs";

/** The root fields, over a fresh copy of the data: each server has its own visits. */
export function createResolvers() {
  const languages = new Map(
    Object.entries(data.languages).map(([code, name]) => [code, { __typename: "Language", code, name }]),
  );
  const byCode = new Map();
  for (const [code, name, continent, capital, currency, area, spoken, borders] of data.countries) {
    const flag = flagOf(code);
    const country = { __typename: "Country", code, name, flag, emoji: flag, continent, currency, area, visits: [] };
    country.capital = capital && { __typename: "City", name: capital, country };
    country.languages = spoken.map((language) => languages.get(language));
    country.neighbours = () => borders.map((neighbour) => byCode.get(neighbour));
    byCode.set(code, country);
  }
  const countries = [...byCode.values()];
  const places = [...countries, ...countries.flatMap((country) => country.capital ?? [])];
  const events = new EventEmitter().setMaxListeners(0);
  let visitCount = 0;

  return {
    countries({ filter, first }) {
      if (first < 0) throw new GraphQLError("`first` must not be negative.");
      return countries.filter((country) => matches(country, filter ?? {})).slice(0, first ?? undefined);
    },
    country: ({ code }) => byCode.get(code),
    places,
    search: ({ text }) =>
      [...places, ...languages.values()].filter(({ name }) => name.toLowerCase().includes(text.toLowerCase())),
    addVisit({ input }) {
      const country = byCode.get(input.country);
      if (!country) throw new GraphQLError(`No country has the code "${input.country}".`);
      const arrival = new Date(input.arrivedAt ?? Date.now());
      if (Number.isNaN(arrival.getTime())) throw new GraphQLError("`arrivedAt` must be an ISO 8601 date and time.");
      const visit = { ...input, id: ++visitCount, country, arrivedAt: arrival.toISOString() };
      country.visits.push(visit);
      events.emit("visit", visit);
      return visit;
    },
    visitAdded() {
      // Not a generator: one that is waiting for an event cannot be stopped when its subscriber leaves.
      const visits = on(events, "visit");
      return {
        async next() {
          const { done, value } = await visits.next();
          return done ? { done } : { done, value: { visitAdded: value[0] } };
        },
        return: () => visits.return(),
        [Symbol.asyncIterator]() {
          return this;
        },
      };
    },
  };
}

function matches(country, { continent, language }) {
  if (continent && country.continent !== continent) return false;
  return !language || country.languages.some(({ code }) => code === language);
}

/** A flag emoji is the country's code spelt in regional indicator letters. */
function flagOf(code) {
  return String.fromCodePoint(...[...code].map((letter) => 0x1f1e6 + letter.charCodeAt(0) - 65));
}
