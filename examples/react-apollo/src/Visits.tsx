import { gql } from "@apollo/client";

export const VISITS = gql`
  fragment Visits on Country {
    visits {
      id
      arrivedAt
    }
  }
`;

export function Visits({ visits }: { visits: { arrivedAt: Date }[] }) {
  const last = visits.at(-1);
  return last ? <em>, last visited in {last.arrivedAt.getUTCFullYear()}</em> : null;
}
