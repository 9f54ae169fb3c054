namespace ZkMc.Crypto;

internal enum LaneOperation
{
    Load,
    Constant,
    Add,
    Subtract,
    Multiply,
    Output,
}

/// <summary>
/// One step on blocks. A and B are earlier steps; but a load's A is an input, a constant's A is a constant, and an output's B is its
/// number.
/// </summary>
internal readonly record struct LaneStep(LaneOperation Operation, int A, int B = 0);

/// <summary>Factor times what a step computes; with no step, the constant Factor.</summary>
internal readonly record struct LaneValue(int? Step, Fr Factor);

/// <summary>
/// Writes a <see cref="LaneProgram"/> from sums and products. A constant factor waits until a sum needs it, which also absorbs
/// <see cref="FrLanes.Excess"/>. The size of every block is tracked, and one is reduced before it could pass the bounds of
/// <see cref="FrLanes"/>.
/// </summary>
internal sealed class LaneBuilder
{
    // In units of one product.
    private const int LoadedSize = 2, LargestSize = 32;

    private readonly List<LaneStep> _steps = [];
    private readonly List<int> _sizes = [];
    private readonly List<Fr> _constants = [];
    private readonly Dictionary<Fr, int> _constantSteps = [];
    private readonly Dictionary<int, int> _loads = [], _reduced = [];
    private readonly Dictionary<Fr, Fr> _inverses = [];
    private readonly List<Fr> _outputFactors = [];

    public static LaneValue Constant(Fr value) => new(null, value);

    public static LaneValue Scale(Fr factor, LaneValue value) => factor.IsZero ? default : value with { Factor = factor * value.Factor };

    public LaneValue Input(int index)
    {
        if (!_loads.TryGetValue(index, out int step))
        {
            _loads[index] = step = Emit(new LaneStep(LaneOperation.Load, index), LoadedSize);
        }

        return new LaneValue(step, Fr.One);
    }

    public LaneValue Subtract(LaneValue a, LaneValue b) => Add(a, b with { Factor = -b.Factor });

    public LaneValue Add(LaneValue a, LaneValue b)
    {
        if (a.Step is not { } left)
        {
            return b.Step is null ? Constant(a.Factor + b.Factor) : Add(b, a);
        }

        if (b.Factor.IsZero)
        {
            return a;
        }

        bool subtracts = b.Step is not null && b.Factor == -a.Factor;
        int right = subtracts ? b.Step!.Value : StepOf(b, a.Factor);
        (left, right) = (Smallest(left), Smallest(right));
        while (_sizes[left] + _sizes[right] > LargestSize)
        {
            (left, right) = _sizes[left] > _sizes[right] ? (Reduce(left), right) : (left, Reduce(right));
        }

        var sum = new LaneStep(subtracts ? LaneOperation.Subtract : LaneOperation.Add, left, right);
        return new LaneValue(Emit(sum, _sizes[left] + _sizes[right]), a.Factor);
    }

    public LaneValue Multiply(LaneValue a, LaneValue b)
    {
        if (a.Step is not { } left || b.Step is not { } right)
        {
            return a.Step is null ? Scale(a.Factor, b) : Scale(b.Factor, a);
        }

        (left, right) = _sizes[Smallest(left)] < _sizes[Smallest(right)] ? (right, left) : (left, right);
        return new LaneValue(Emit(new LaneStep(LaneOperation.Multiply, left, Reduce(right)), 1), a.Factor * b.Factor * FrLanes.Excess);
    }

    /// <summary>An output to store.</summary>
    public void Store(LaneValue value) => Output(StepOf(value, Fr.One), Fr.One);

    /// <summary>An output to sum, whose factor can wait for the total.</summary>
    public void Accumulate(LaneValue value) => Output(Reduce(value.Step ?? ConstantStep(Fr.One)), value.Factor);

    public LaneProgram Build() => new([.. _steps], [.. _constants], [.. _outputFactors]);

    private void Output(int step, Fr factor)
    {
        Emit(new LaneStep(LaneOperation.Output, step, _outputFactors.Count), 0);
        _outputFactors.Add(factor);
    }

    /// <summary>A step that gives the value when multiplied by this factor.</summary>
    private int StepOf(LaneValue value, Fr factor)
    {
        if (value.Step is { } step && value.Factor == factor)
        {
            return step;
        }

        if (!_inverses.TryGetValue(factor, out Fr inverse))
        {
            _inverses[factor] = inverse = factor.Inverse();
        }

        return value.Step is { } other ? Times(other, value.Factor * inverse) : ConstantStep(value.Factor * inverse);
    }

    private int Smallest(int step) => _reduced.GetValueOrDefault(step, step);

    private int Reduce(int step) => _sizes[Smallest(step)] <= LoadedSize ? Smallest(step) : _reduced[step] = Times(step, Fr.One);

    private int Times(int step, Fr factor) => Emit(new LaneStep(LaneOperation.Multiply, step, ConstantStep(factor * FrLanes.Excess)), 1);

    private int ConstantStep(Fr value)
    {
        if (!_constantSteps.TryGetValue(value, out int step))
        {
            _constantSteps[value] = step = Emit(new LaneStep(LaneOperation.Constant, _constants.Count), LoadedSize);
            _constants.Add(value);
        }

        return step;
    }

    private int Emit(LaneStep step, int size)
    {
        _steps.Add(step);
        _sizes.Add(size);
        return _steps.Count - 1;
    }
}
