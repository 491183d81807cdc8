schema: ${COUNTRIES_URL:http://127.0.0.1:4000/graphql}
documents: "src/**/*.{ts,jl}"
extensions:
  gqlens:
    scalars:
      DateTime: date
