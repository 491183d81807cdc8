# The server is that of the countries example.
schema: ${COUNTRIES_URL:http://127.0.0.1:4000/graphql}
documents: "src/**/*.{ts,tsx}"
extensions:
  gqlens:
    scalars:
      DateTime: date # once the link is in place, these arrive as Dates
