# The readers of scalars and enums.
# A generated module gets a part when it mentions one of the names in the part's heading.

## part: read_string
function read_string(value, issues)
    return value isa AbstractString ? String(value) : mismatch!(issues, "a string", value)
end

## part: read_bool
read_bool(value, issues) = value isa Bool ? value : mismatch!(issues, "a boolean", value)

## part: is_number
# To Julia, true and false are integers.
is_number(value) = value isa Real && !(value isa Bool)

## part: read_int
function read_int(value, issues)
    fits = is_number(value) && isinteger(value) && typemin(Int32) <= value <= typemax(Int32)
    return fits ? Int(value) : mismatch!(issues, "a 32-bit integer", value)
end

## part: read_float
function read_float(value, issues)
    fits = is_number(value) && isfinite(Float64(value))
    return fits ? Float64(value) : mismatch!(issues, "a finite number", value)
end

## part: read_any_float
function read_any_float(value, issues)
    is_number(value) && return Float64(value)
    isequal(value, "NaN") && return NaN
    isequal(value, "Infinity") && return Inf
    isequal(value, "-Infinity") && return -Inf
    return mismatch!(issues, "a number", value)
end

## part: read_bigint
function read_bigint(value, issues)
    value isa Integer && is_number(value) && return BigInt(value)
    value isa AbstractString && occursin(r"^-?[0-9]+\z", String(value)) && return parse(BigInt, value)
    is_number(value) && isinteger(value) || return mismatch!(issues, "an integer", value)
    -2.0^53 < value < 2.0^53 && return BigInt(value)
    return refuse!(issues, "a number beyond 2^53 that was read as a float may have lost digits; the server must send it as a string")
end

doubt_integers(value::Int64) = -2^53 < value < 2^53 || Float64(value) != value ? value : Float64(value)
doubt_integers(value::Vector{Any}) = Any[doubt_integers(item) for item in value]
doubt_integers(value::Dict{String,Any}) = Dict{String,Any}(key => doubt_integers(item) for (key, item) in value)

## part: read_datetime ISO_DATE
# Only days that exist. The groups are the day, the time and the offset.
const ISO_DATE = r"^([0-9]{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:[0-9]{2}(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29)(?:[Tt ]((?:[01][0-9]|2[0-3]):[0-5][0-9](?::[0-5][0-9](?:\.[0-9]+)?)?)([Zz]|[+-](?:[01][0-9]|2[0-3])(?::?[0-5][0-9])?)?)?\z"

# The result is in UTC.
function read_datetime(value, issues)
    value isa Dates.DateTime && return value
    found = value isa AbstractString ? match(ISO_DATE, String(value)) : nothing
    found === nothing && return mismatch!(issues, "an ISO 8601 date", value)
    day, time, zone = found.captures
    clock = rpad(filter(isdigit, something(time, "")), 9, '0')
    offset = rpad(filter(isdigit, something(zone, "")), 4, '0')
    part(text, range) = parse(Int, text[range])
    date = (part(day, 1:4), part(day, 6:7), part(day, 9:10))
    moment = Dates.DateTime(date..., part(clock, 1:2), part(clock, 3:4), part(clock, 5:6), part(clock, 7:9))
    shift = Dates.Minute(60 * part(offset, 1:2) + part(offset, 3:4))
    return startswith(something(zone, ""), '-') ? moment + shift : moment - shift
end

## part: read_day
function read_day(value, issues)
    value isa Dates.Date && return value
    fits = value isa AbstractString && length(value) == 10 && occursin(ISO_DATE, String(value))
    return fits ? Dates.Date(String(value)) : mismatch!(issues, "a day as YYYY-MM-DD", value)
end

## part: read_anything
function read_anything(value, issues)
    return value isa Union{Absent,Nothing} ? mismatch!(issues, "a value", value) : value
end

## part: custom_scalar parse_scalar
function custom_scalar(::Type{T}, name) where {T}
    return function (value, issues)
        value isa Union{Absent,Nothing} && return mismatch!(issues, name, value)
        try
            return parse_scalar(T, value)::T
        catch error
            error isa InterruptException && rethrow()
            reason = error isa MethodError ? describe_value(value) : sprint(showerror, error)
            return refuse!(issues, "invalid $name: $reason")
        end
    end
end

"""
    parse_scalar(T, value)

Make a custom scalar's `T` from its JSON value, or throw. Add a method where `T(value)` will not do.
"""
function parse_scalar(::Type{T}, value) where {T}
    value isa Bool && T <: Number && T !== Bool && throw(ArgumentError("a boolean is no number"))
    value isa T && return value
    T === Bool && throw(ArgumentError("expected a boolean"))
    T <: Number && value isa AbstractString && return parse(T, value)
    T <: AbstractString && !(value isa AbstractString) && throw(ArgumentError("expected a string"))
    if T <: AbstractDict{String} && value isa AbstractDict
        return T(string(key) => item for (key, item) in value)
    end
    return T(value)
end

## part: typename_in
function typename_in(names)
    return function (value, issues)
        value isa AbstractString && value in names && return String(value)
        return mismatch!(issues, describe_choice(names, "a known type's name"), value)
    end
end

## part: closed_enum
function closed_enum(::Type{T}) where {T}
    return function (value, issues)
        index = value isa AbstractString ? findfirst(==(value), enum_names(T)) : nothing
        index === nothing || return T(index - 1)
        expected = describe_choice(enum_names(T), string("a value of ", nameof(parentmodule(T))))
        return mismatch!(issues, expected, value)
    end
end

## part: open_enum
# A value that the server added later stays a string.
function open_enum(::Type{T}) where {T}
    return function (value, issues)
        value isa AbstractString || return mismatch!(issues, "a string", value)
        index = findfirst(==(value), enum_names(T))
        return index === nothing ? String(value) : T(index - 1)
    end
end

## part: describe_choice
function describe_choice(names, otherwise)
    length(names) == 1 && return first(names)
    return 1 < length(names) <= 6 ? "one of " * join(names, ", ") : otherwise
end
