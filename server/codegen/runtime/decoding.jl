# Entry points, and the helpers for objects and lists. Types come before the methods that name them.
# A generated module gets a part when it mentions one of the names in the part's heading.

## part: DecodeIssue
"One fault. Its path leads from `data` downward, and counts from 0 as the paths in a server's errors do."
struct DecodeIssue
    path::Vector{Union{Int,String}}
    message::String
end

## part: DecodeError
"Has one of its `issues` for each fault in a value."
struct DecodeError <: Exception
    issues::Vector{DecodeIssue}
end

function Base.showerror(io::IO, error::DecodeError)
    print(io, "DecodeError:")
    for issue in Iterators.take(error.issues, 25)
        place = join(step isa Int ? "[$step]" : ".$step" for step in issue.path)
        print(io, "\n  ", isempty(place) ? "data" : lstrip(place, '.'), ": ", issue.message)
    end
    length(error.issues) > 25 && print(io, "\n  and ", length(error.issues) - 25, " more")
    return nothing
end

## part: Absent
struct Absent end

## part: decode reader
"""
    decode(T, data)

Check parsed JSON, with string or symbol keys, and return it as a `T`. Throws a `DecodeError`.
"""
function decode(::Type{T}, data) where {T}
    issues = DecodeIssue[]
    result = reader(T)(data, issues)
    isempty(issues) || throw(DecodeError(issues))
    return result::T
end

reader(::Type{Vector{T}}) where {T} = list_of(T, reader(T))
reader(type::Type) = throw(ArgumentError("$(@__MODULE__) has no decoder for $type"))

## part: decode_response DecodedResponse server_error string_keyed as_json
"`data` is `nothing` only beside `errors`. If data came with them and did not decode, `decode_error` says why."
struct DecodedResponse{T}
    data::Union{Nothing,T}
    errors::Union{Nothing,Vector{Dict{String,Any}}}
    extensions::Union{Nothing,Dict{String,Any}}
    decode_error::Union{Nothing,DecodeError}
end

"""
    decode_response(T, body)

Check a whole response. Throws only when the server reported no errors, so that they are never hidden.
`body` is parsed JSON, or an object with `data` or `errors`, such as `GraphQLClient.execute` returns.
"""
function decode_response(::Type{T}, body) where {T}
    issues = DecodeIssue[]
    if !(body isa AbstractDict || hasproperty(body, :data) || hasproperty(body, :errors))
        mismatch!(issues, "a response object", body)
        throw(DecodeError(issues))
    end
    data, reported, extra = map((:data, :errors, :extensions)) do key
        body isa AbstractDict ? lookup(body, String(key)) : hasproperty(body, key) ? getproperty(body, key) : Absent()
    end
    data = nameof(typeof(body)) === :GQLResponse ? doubt_integers(data) : data
    listed = reported isa Union{Absent,Nothing} ? [] : reported isa AbstractVector ? reported : [reported]
    errors = isempty(listed) ? nothing : Dict{String,Any}[server_error(item) for item in listed]
    extensions = extra isa AbstractDict ? string_keyed(extra) : nothing
    if errors !== nothing && data isa Union{Absent,Nothing}
        return DecodedResponse{T}(nothing, errors, extensions, nothing)
    end
    result = reader(T)(data, issues)
    isempty(issues) && return DecodedResponse{T}(result, errors, extensions, nothing)
    errors === nothing && throw(DecodeError(issues))
    return DecodedResponse{T}(nothing, errors, extensions, DecodeError(issues))
end

function server_error(reported)
    fields = as_json(reported)
    error = fields isa AbstractDict ? string_keyed(fields) : Dict{String,Any}()
    get(error, "message", nothing) isa AbstractString || (error["message"] = string(reported))
    return error
end

# A client library holds errors and their locations in structs, with nothing for an absent key.
function as_json(value)
    value isa Vector && return Any[as_json(item) for item in value]
    !(value isa AbstractDict) && (hasproperty(value, :message) || hasproperty(value, :line)) || return value
    fields = (string(name) => getproperty(value, name) for name in propertynames(value))
    return Dict{String,Any}(name => as_json(item) for (name, item) in fields if item !== nothing)
end

string_keyed(object) = Dict{String,Any}(string(key) => value for (key, value) in object)

## part: doubt_integers
# Reading into Any, as it does for GraphQLClient, JSON3 rounds each number to a Float64 and then makes it an Int64.
# Where there are big integers to decode, further methods turn those that may be rounded back into floats.
doubt_integers(value) = value

## part: lookup
lookup(object::AbstractDict{<:AbstractString}, key) = get(object, key, Absent())
lookup(object::AbstractDict{Symbol}, key) = get(object, Symbol(key), Absent())
lookup(object, key) = haskey(object, key) ? object[key] : get(object, Symbol(key), Absent())

## part: required
function required(read::F, object, key, issues) where {F}
    return read_at(read, lookup(object, key), key, issues)
end

## part: optional
function optional(read::F, object, key, issues) where {F}
    value = lookup(object, key)
    return value === Absent() ? nothing : read_at(read, value, key, issues)
end

## part: read_at
# Paths are built on the way out, so valid data pays nothing for them.
function read_at(read::F, @nospecialize(value), step, issues) where {F}
    start = length(issues)
    result = read(value, issues)
    for index in (start + 1):length(issues)
        pushfirst!(issues[index].path, step)
    end
    return result
end

## part: nullable
nullable(read) = (value, issues) -> value === nothing ? nothing : read(value, issues)

## part: on_demand
# Keeps Julia from compiling the readers of all the schema's types at the first call.
on_demand(read) = (value, issues) -> Base.invokelatest(read, value, issues)

## part: list_of
function list_of(::Type{T}, read) where {T}
    return function (value, issues)
        value isa AbstractVector || return mismatch!(issues, "a list", value)
        items = sizehint!(T[], length(value))
        for (index, item) in enumerate(value)
            result = read_at(read, item, index - 1, issues)
            isempty(issues) && push!(items, result::T)
        end
        return items
    end
end

## part: any_of
# For selections that have the same Julia type. Where none fits, the issues are the first one's.
function any_of(readers)
    return function (value, issues)
        for read in readers
            own = DecodeIssue[]
            result = read(value, own)
            isempty(own) && return result
        end
        return first(readers)(value, issues)
    end
end

## part: read_absent
read_absent(value, issues) = mismatch!(issues, "no such key", value)

## part: refuse_other_keys!
function refuse_other_keys!(issues, object, known)
    for key in keys(object)
        string(key) in known || refuse!(issues, "this key was not selected", string(key))
    end
end

## part: require_one_type!
# Refuses an object whose keys are each valid, but for different types.
function require_one_type!(issues, object, type, readers)
    for read in readers
        own = DecodeIssue[]
        read(object, own)
        isempty(own) && return nothing
    end
    return refuse!(issues, "no type of $type has these values together")
end

## part: present_keys keys_fit refuse_keys!
present_keys(object, keys) = String[key for key in keys if lookup(object, key) !== Absent()]

function keys_fit(found, has, may=())
    return all(in(found), has) && all(key -> key in has || key in may, found)
end

function refuse_keys!(issues, type, found)
    listed = join(found, ", ")
    return refuse!(issues, "no type of $type has the keys [$listed] together")
end

## part: mismatch! refuse! describe_value
function mismatch!(issues, expected, @nospecialize(value), path...)
    value === Absent() && return refuse!(issues, "missing; expected $expected", path...)
    return refuse!(issues, string("expected ", expected, ", got ", describe_value(value)), path...)
end

function refuse!(issues, message, path...)
    push!(issues, DecodeIssue(Union{Int,String}[path...], message))
    return nothing
end

function describe_value(@nospecialize(value))
    value === nothing && return "null"
    value isa AbstractDict && return "an object"
    value isa AbstractVector && return "a list"
    value isa AbstractString && length(value) > 40 && return repr(first(value, 40) * "...")
    return repr(value)
end
