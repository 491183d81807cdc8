# The helpers that build variables and turn them into JSON values.
# A generated module gets a part when it mentions one of the names in the part's heading.

## part: encode
"""
    encode(variables)

The variables as they are sent, ready for any JSON writer. A field that is `missing` is left out.
Add a method for a custom scalar's type where the writer would not know it.
"""
encode(value) = value
encode(value::AbstractVector) = Any[encode(item) for item in value]
encode(value::Union{BigInt,Base.UUID}) = string(value)

# JSON has no such numbers.
function encode(value::Float64)
    return isfinite(value) ? value : isnan(value) ? "NaN" : value > 0 ? "Infinity" : "-Infinity"
end

## part: Date DateTime Time
encode(value::Dates.DateTime) = Dates.format(value, "yyyy-mm-ddTHH:MM:SS.sss") * "Z"
encode(value::Union{Dates.Date,Dates.Time}) = string(value)

## part: encode_fields
# Under the keys in `never_null`, nothing means that the key was absent.
function encode_fields(object, keys, never_null=())
    result = Dict{String,Any}()
    for (index, key) in enumerate(keys)
        value = getfield(object, index)
        value === missing || (value === nothing && key in never_null) || (result[key] = encode(value))
    end
    return result
end

## part: coerce_fields coerce_input union_members
function coerce_fields(type, values)
    length(values) == fieldcount(type) || throw(MethodError(type, values))
    return ntuple(length(values)) do index
        place = string(nameof(type), ".", fieldname(type, index))
        coerce_input(fieldtype(type, index), values[index], place)
    end
end

# As in GraphQL, a single value stands for a list, and an integer for a float.
function coerce_input(type, value, place)
    value isa type && return value
    for member in union_members(type)
        if member <: Vector && !(value isa Union{Missing,Nothing})
            items = value isa AbstractVector ? value : [value]
            return eltype(member)[coerce_input(eltype(member), item, place) for item in items]
        end
        member === String && value isa AbstractString && return String(value)
        if member <: Real && member !== Bool && is_number(value)
            (isinteger(value) || !(member <: Integer)) && return convert(member, value)
        end
    end
    throw(ArgumentError(string(place, " must be ", type, ", got ", describe_value(value))))
end

union_members(type) = type isa Union ? [union_members(type.a); union_members(type.b)] : Any[type]

## part: exactly_one
function exactly_one(type, values)
    count(!ismissing, values) == 1 && !any(isnothing, values) && return values
    throw(ArgumentError(string(nameof(type), " takes exactly one field, which may not be nothing")))
end
