# Decodes samples in two parsers' styles, and prints one line of JSON for each.
using Dates
using Test

function parse_tokens(next, key, number)
    line = next()
    kind, rest = line[1], line[2:end]
    kind == 's' && return rest
    kind == '#' && return number(parse(Float64, rest))
    kind == '[' && return Any[parse_tokens(next, key, number) for _ in 1:parse(Int, rest)]
    kind == '{' || return kind == 'n' ? nothing : kind == 't'
    return Dict{key,Any}(key(next()) => parse_tokens(next, key, number) for _ in 1:parse(Int, rest))
end

function samples(file, key, number)
    lines = reverse!(readlines(file))
    return parse_tokens(() -> pop!(lines), key, number)
end

function json(@nospecialize(value))
    value === nothing && return "null"
    value isa Union{String,Symbol,Enum} && return repr(string(value))
    value isa BigInt && return "\"big $value\""
    value isa DateTime && return "\"date $(Dates.value(value - DateTime(1970)))\""
    value isa Real && return isfinite(value) ? string(value) : "\"float $value\""
    value isa Vector && return "[" * join(String[json(item) for item in value], ",") * "]"
    fields = value isa Dict ? sort!([(string(key), item) for (key, item) in value]; by=first) :
        [(key, getfield(value, key)) for key in fieldnames(typeof(value))]
    return "{" * join(String[json(key) * ":" * json(item) for (key, item) in fields], ",") * "}"
end

function verdict(decoders, type, data)
    try
        return "{\"value\":" * json(decoders.decode(type, data)) * "}"
    catch error
        error isa decoders.DecodeError || rethrow()
        return "{\"faults\":" * json(sort!(String[join(issue.path, ".") for issue in error.issues])) * "}"
    end
end

function report(decoders, type, file)
    # TypeScript saw a float, and a large one is refused where an exact integer is not.
    with_strings = samples(file, String, number -> isinteger(number) && abs(number) < 2^53 ? Int(number) : number)
    with_symbols = samples(file, Symbol, identity)
    is_inferred = false
    for (one, other) in zip(with_strings, with_symbols)
        first, second = verdict(decoders, type, one), verdict(decoders, type, other)
        println("[", first, ",", second, "]")
        if !is_inferred && startswith(first, "{\"value\"")
            @inferred decoders.decode(type, one)
            @inferred decoders.decode(type, other)
            is_inferred = true
        end
    end
    is_inferred || error("No sample passed in $file.")
end
