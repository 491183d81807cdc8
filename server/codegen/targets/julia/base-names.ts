/** The capitalised names that Base and Core export. A type of such a name would hide theirs, or clash under `using`. */
export const BASE_NAMES: ReadonlySet<string> = new Set(
  `ARGS AbstractArray AbstractChannel AbstractChar AbstractDict AbstractDisplay AbstractFloat AbstractIrrational
  AbstractMatrix AbstractPattern AbstractRange AbstractSet AbstractSlices AbstractString AbstractUnitRange
  AbstractVecOrMat AbstractVector Any ArgumentError Array AssertionError AtomicMemory AtomicMemoryRef Base
  BigFloat BigInt BitArray BitMatrix BitSet BitVector Bool BoundsError Broadcast C_NULL CanonicalIndexError
  CapturedException CartesianIndex CartesianIndices Cchar Cdouble Cfloat Channel Char Cint Cintmax_t Clong
  Clonglong Cmd Colon ColumnSlices Complex ComplexF16 ComplexF32 ComplexF64 ComposedFunction CompositeException
  ConcurrencyViolationError Condition Core Cptrdiff_t Cshort Csize_t Cssize_t Cstring Cuchar Cuint Cuintmax_t
  Culong Culonglong Cushort Cvoid Cwchar_t Cwstring DEPOT_PATH DataType DenseArray DenseMatrix DenseVecOrMat
  DenseVector Dict DimensionMismatch Dims DivideError Docs DomainError ENDIAN_BOM ENV EOFError Enum
  ErrorException Exception ExponentialBackOff Expr FieldError Float16 Float32 Float64 Function GC GenericMemory
  GenericMemoryRef GlobalRef HTML IO IOBuffer IOContext IOStream IdDict IdSet IndexCartesian IndexLinear
  IndexStyle InexactError Inf Inf16 Inf32 Inf64 InitError InsertionSort Int Int128 Int16 Int32 Int64 Int8 Integer
  InterruptException InvalidStateException Irrational Iterators KeyError LOAD_PATH LazyString Libc LinRange
  LineNumberNode LinearIndices LoadError Lockable MIME Main MathConstants Matrix Memory MemoryRef MergeSort Meta
  Method MethodError Missing MissingException Module NTuple NaN NaN16 NaN32 NaN64 NamedTuple Nothing Number
  OncePerProcess OncePerTask OncePerThread OrdinalRange OutOfMemoryError OverflowError PROGRAM_FILE Pair
  PartialQuickSort PermutedDimsArray Pipe PipeBuffer ProcessFailedException Ptr QuickSort QuoteNode Rational
  RawFD ReadOnlyMemoryError Real ReentrantLock Ref Regex RegexMatch Returns RoundDown RoundFromZero RoundNearest
  RoundNearestTiesAway RoundNearestTiesUp RoundToZero RoundUp RoundingMode RowSlices ScopedValues
  SegmentationFault Set Signed Slices Some StackOverflowError StackTraces StepRange StepRangeLen StridedArray
  StridedMatrix StridedVecOrMat StridedVector String StringIndexError SubArray SubString SubstitutionString
  Symbol Sys SystemError Task TaskFailedException Text TextDisplay Threads Timer Tuple Type TypeError TypeVar
  UInt UInt128 UInt16 UInt32 UInt64 UInt8 UndefInitializer UndefKeywordError UndefRefError UndefVarError Union
  UnionAll UnitRange Unsigned VERSION Val Vararg VecElement VecOrMat Vector VersionNumber WeakKeyDict WeakRef`.split(
    /\s+/,
  ),
);
