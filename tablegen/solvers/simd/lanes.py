"""A numba type that holds one number for each of WIDTH load cases, in SIMD registers.

Arithmetic and comparisons on lanes act on every case at once, so a kernel reads like scalar
code and is vectorized by construction. A plain number beside lanes takes their precision, so one
function serves float32 and float64. LLVM splits the lanes to fit whatever registers there are.

The only liberty taken with IEEE arithmetic is fused multiply-add. NaN fails every comparison.
"""

import operator
from collections.abc import Callable
from typing import Any, TypeAlias

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

WIDTH = 16

Lanes: TypeAlias = Any  # for annotations in the kernels; numba infers the real types
Emit: TypeAlias = Callable[..., ir.Value]


class LanesType(types.Type):
    def __init__(self, element: ir.Type) -> None:
        self.vector = ir.VectorType(element, WIDTH)
        super().__init__(f"lanes({element})")


@register_model(LanesType)
class LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, lanes: LanesType) -> None:
        super().__init__(manager, lanes, lanes.vector)


SINGLE, DOUBLE, MASK = (LanesType(t) for t in (ir.FloatType(), ir.DoubleType(), ir.IntType(1)))
_SCALAR = {SINGLE: types.float32, DOUBLE: types.float64, MASK: types.boolean}
_LAYOUT = {SINGLE: (32, 23, 127), DOUBLE: (64, 52, 1023)}  # IEEE 754: bits, mantissa bits, bias
_FUSE = ("contract",)


def _spread(context: Any, builder: Any, value: ir.Value, given: Any, lanes: LanesType) -> ir.Value:
    """Turns a value into lanes: a plain number is repeated in each."""
    if isinstance(given, LanesType):
        return value
    scalar = context.cast(builder, value, given, _SCALAR[lanes])
    first = builder.insert_element(lanes.vector(ir.Undefined), scalar, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), WIDTH)(None))


def _common(*operands: Any) -> LanesType | None:
    """The one kind of lanes among the operands. Precisions never mix unasked."""
    kinds = {operand for operand in operands if isinstance(operand, LanesType)}
    return kinds.pop() if len(kinds) == 1 else None


def _call(builder: Any, name: str, x: ir.Value) -> ir.Value:
    full_name = f"llvm.{name}.v{WIDTH}{x.type.element.intrinsic_name}"
    signature = ir.FunctionType(x.type, [x.type])
    return builder.call(cgutils.get_or_insert_function(builder.module, signature, full_name), [x])


def _binary(function: Any, emit: Emit, result: LanesType | None = None) -> None:
    @type_callable(function)
    def infer(context: Any) -> Any:
        return lambda a, b: _common(a, b) and (result or _common(a, b))

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> ir.Value:
        lanes = _common(*signature.args)
        assert lanes is not None
        pairs = zip(values, signature.args, strict=True)
        return emit(builder, *(_spread(context, builder, *pair, lanes) for pair in pairs))

    for pair in (LanesType, LanesType), (LanesType, types.Number), (types.Number, LanesType):
        lower_builtin(function, *pair)(lower)


def _unary(function: Any, emit: Emit) -> None:
    type_callable(function)(lambda context: lambda x: _common(x))
    lower_builtin(function, LanesType)(lambda context, builder, _, values: emit(builder, *values))


for _add in operator.add, operator.iadd:
    _binary(_add, lambda builder, a, b: builder.fadd(a, b, flags=_FUSE))
for _subtract in operator.sub, operator.isub:
    _binary(_subtract, lambda builder, a, b: builder.fsub(a, b, flags=_FUSE))
_binary(operator.mul, lambda builder, a, b: builder.fmul(a, b, flags=_FUSE))
_binary(operator.truediv, lambda builder, a, b: builder.fdiv(a, b))
_binary(operator.lt, lambda builder, a, b: builder.fcmp_ordered("<", a, b), MASK)
_binary(operator.gt, lambda builder, a, b: builder.fcmp_ordered(">", a, b), MASK)
_binary(operator.and_, lambda builder, a, b: builder.and_(a, b))
_binary(operator.or_, lambda builder, a, b: builder.or_(a, b))
_unary(operator.neg, lambda builder, x: builder.fneg(x))
_unary(abs, lambda builder, x: _call(builder, "fabs", x))


def _function(result: Any, operands: tuple[Any, ...], emit: Emit) -> Any:
    """What numba wants of an intrinsic: its signature, and the code to emit."""
    return result(*operands), lambda context, builder, _, values: emit(context, builder, *values)


@intrinsic
def sqrt(_: Any, x: Any) -> Any:
    return _function(x, (x,), lambda context, builder, v: _call(builder, "sqrt", v))


@intrinsic
def where(_: Any, mask: Any, a: Any, b: Any) -> Any:
    """Gives `a` in the lanes where `mask` holds, and `b` in the others."""
    lanes = _common(a, b)
    assert lanes is not None

    def emit(context: Any, builder: Any, chosen: Any, first: Any, second: Any) -> ir.Value:
        first = _spread(context, builder, first, a, lanes)
        return builder.select(chosen, first, _spread(context, builder, second, b, lanes))

    return _function(lanes, (mask, a, b), emit)


@intrinsic
def every(_: Any, mask: Any) -> Any:
    """Whether `mask` holds in all lanes."""
    bits = ir.IntType(WIDTH)

    def emit(context: Any, builder: Any, value: Any) -> ir.Value:
        return builder.icmp_signed("==", builder.bitcast(value, bits), bits(-1))

    return _function(types.boolean, (mask,), emit)


@intrinsic
def filled(_: Any, like: Any, number: Any) -> Any:
    """Puts `number` in every lane, at the precision of `like`."""
    return _function(like, (like, number), lambda c, b, _, v: _spread(c, b, v, number, like))


@intrinsic
def single(_: Any, x: Any) -> Any:
    return _function(SINGLE, (x,), lambda context, builder, v: builder.fptrunc(v, SINGLE.vector))


@intrinsic
def double(_: Any, x: Any) -> Any:
    return _function(DOUBLE, (x,), lambda context, builder, v: builder.fpext(v, DOUBLE.vector))


@intrinsic
def for_precision(_: Any, x: Any, pair: Any) -> Any:
    """The first of `pair` where `x` is float32, and the second where it is float64."""
    index = int(x == DOUBLE)
    return _function(pair[index], (x, pair), lambda c, b, _, both: b.extract_value(both, index))


def _address(context: Any, builder: Any, kind: Any, array: Any, start: Any) -> ir.Value:
    assert kind.is_contig and kind.dtype == types.float64
    data = context.make_array(kind)(context, builder, array).data
    return builder.bitcast(builder.gep(data, [start]), DOUBLE.vector.as_pointer())


@intrinsic
def load(_: Any, array: Any, start: Any) -> Any:
    """array[start : start + WIDTH]. The caller pads the array to whole lanes."""

    def emit(context: Any, builder: Any, data: Any, index: Any) -> ir.Value:
        return builder.load(_address(context, builder, array, data, index), align=8)

    return _function(DOUBLE, (array, types.intp), emit)


@intrinsic
def store(_: Any, array: Any, start: Any, x: Any) -> Any:
    """array[start : start + WIDTH] = x. The caller pads the array to whole lanes."""

    def emit(context: Any, builder: Any, data: Any, index: Any, value: Any) -> ir.Value:
        builder.store(value, _address(context, builder, array, data, index), align=8)
        return context.get_dummy_value()

    return _function(types.void, (array, types.intp, DOUBLE), emit)


@intrinsic
def polynomial(_: Any, x: Any, coefficients: Any) -> Any:
    """Horner's rule, unrolled. `coefficients` is a tuple, constant term first."""

    def emit(context: Any, builder: Any, value: Any, packed: Any) -> ir.Value:
        terms = cgutils.unpack_tuple(builder, packed)
        *lower, total = (_spread(context, builder, term, types.float64, x) for term in terms)
        for term in reversed(lower):
            total = builder.fadd(builder.fmul(total, value, flags=_FUSE), term, flags=_FUSE)
        return total

    return _function(x, (x, coefficients), emit)


@intrinsic
def nearest_whole(_: Any, x: Any) -> Any:
    """The nearest whole number, for |x| below 2 ** (mantissa bits - 1)."""
    shift = x.vector(1.5 * 2 ** _LAYOUT[x][1])  # a sum this large has no bits left for a fraction
    return _function(x, (x,), lambda c, builder, v: builder.fsub(builder.fadd(v, shift), shift))


@intrinsic
def split(_: Any, x: Any) -> Any:
    """(m, e) with x = m * 2**e and 1 <= m < 2, for positive normal x."""
    size, places, bias = _LAYOUT[x]
    integers = ir.VectorType(ir.IntType(size), WIDTH)
    pair = types.UniTuple(x, 2)

    def emit(context: Any, builder: Any, value: Any) -> ir.Value:
        bits = builder.bitcast(value, integers)
        fraction = builder.and_(bits, integers((1 << places) - 1))
        mantissa = builder.bitcast(builder.or_(fraction, integers(bias << places)), x.vector)
        # Written into the low bits of 2**places, the exponent becomes a float with no conversion.
        field = builder.lshr(bits, integers(places))
        raised = builder.bitcast(builder.or_(field, integers((bias + places) << places)), x.vector)
        exponent = builder.fsub(raised, x.vector(float(2**places + bias)))
        return context.make_tuple(builder, pair, [mantissa, exponent])

    return _function(pair, (x,), emit)


@intrinsic
def power_of_two(_: Any, whole: Any) -> Any:
    """2 ** whole, for a whole number within the exponent's range: the reverse of `split`."""
    size, places, bias = _LAYOUT[whole]
    integers = ir.VectorType(ir.IntType(size), WIDTH)

    def emit(context: Any, builder: Any, value: Any) -> ir.Value:
        raised = builder.fadd(value, whole.vector(float(2**places + bias)))
        bits = builder.shl(builder.bitcast(raised, integers), integers(places))
        return builder.bitcast(bits, whole.vector)

    return _function(whole, (whole,), emit)
