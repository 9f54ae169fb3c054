using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ZkMc.Crypto;

/// <summary>Runs one straight line of field operations on every row of some columns, eight rows at a time and on all threads.</summary>
internal sealed unsafe class LaneProgram
{
    private const int Width = FrLanes.Width, BlockSize = FrLanes.Limbs * Width;

    /// <summary>A total starts at a size of at most 2 and gains at most 2 from a block, so it stays within 32.</summary>
    private const int BlocksPerReduction = 8;

    /// <summary>A thread is worth waking for so many operations on blocks.</summary>
    private const int LeastWork = 1 << 12;

    private readonly Instruction[] _code;
    private readonly Fr[] _constants, _outputFactors;
    private readonly int _registers;

    /// <summary>Constants get the first registers. Any other is used again after its last reader, so that all stay in the cache.</summary>
    public LaneProgram(LaneStep[] steps, Fr[] constants, Fr[] outputFactors)
    {
        (_constants, _outputFactors, _registers) = (constants, outputFactors, constants.Length);
        int[] lastReader = new int[steps.Length], register = new int[steps.Length];
        for (int i = 0; i < steps.Length; i++)
        {
            Array.ForEach(Operands(steps[i]), operand => lastReader[operand] = i);
        }

        (List<Instruction> code, Stack<int> free) = ([], []);
        for (int i = 0; i < steps.Length; i++)
        {
            (LaneOperation operation, int a, int b) = steps[i];
            if (operation == LaneOperation.Constant)
            {
                register[i] = a;
                continue;
            }

            register[i] = operation == LaneOperation.Output ? 0 : free.TryPop(out int unused) ? unused : _registers++;
            int[] operands = Operands(steps[i]);
            code.Add(new Instruction(operation, register[i], operands.Length > 0 ? register[a] : a, operands.Length > 1 ? register[b] : b));
            for (int k = 0; k < operands.Length; k++)
            {
                if (lastReader[operands[k]] == i && register[operands[k]] >= constants.Length && (k == 0 || a != b))
                {
                    free.Push(register[operands[k]]);
                }
            }
        }

        _code = [.. code];
    }

    /// <summary>Stores each row's outputs. An output may lie where an input does that no later output reads.</summary>
    public void Map(int rows, ArraySegment<Fr>[] inputs, ArraySegment<Fr>[] outputs) =>
        Parallelism.ForRanges(rows, Grain(rows), (start, end) => Run(start, end, inputs, outputs));

    /// <summary>Sums each output over the rows. The outputs must be zero where all inputs are.</summary>
    public Fr[] Sum(int rows, ArraySegment<Fr>[] inputs)
    {
        var totals = new Fr[_outputFactors.Length];
        Parallelism.ForRanges(rows, Grain(rows), (start, end) =>
        {
            Fr[] part = Run(start, end, inputs, null);
            lock (totals)
            {
                for (int k = 0; k < totals.Length; k++)
                {
                    totals[k] += part[k] * _outputFactors[k];
                }
            }
        });
        return totals;
    }

    private static int[] Operands(LaneStep step) => step.Operation switch
    {
        LaneOperation.Load or LaneOperation.Constant => [],
        LaneOperation.Output => [step.A],
        _ => [step.A, step.B],
    };

    /// <summary>In vectors as wide as the kernels': a wide load of two narrow stores has to wait until both reach the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(double* r, double* a, double* b, double sign)
    {
        for (int i = 0; i < BlockSize; i += Vector512.IsHardwareAccelerated ? Width : Vector<double>.Count)
        {
            if (Vector512.IsHardwareAccelerated)
            {
                (Vector512.Load(a + i) + (sign * Vector512.Load(b + i))).Store(r + i);
            }
            else
            {
                (Vector.Load(a + i) + (sign * Vector.Load(b + i))).Store(r + i);
            }
        }
    }

    /// <summary>
    /// A program walks more columns at once than the processor follows by itself. A prefetch tolerates an address that is past the end, or
    /// that the collector has moved the column from.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FetchAhead(ReadOnlySpan<Fr> block)
    {
        if (Sse.IsSupported)
        {
            Fr* ahead = (Fr*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(block)) + (2 * Width);
            Sse.Prefetch1(ahead);
            Sse.Prefetch1(ahead + 2);
            Sse.Prefetch1(ahead + 4);
            Sse.Prefetch1(ahead + 6);
        }
    }

    /// <summary>Returns false, and loads nothing, if all the values are zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryLoad(FrLanes block, ReadOnlySpan<Fr> values)
    {
        FetchAhead(values);
        if (values[0].IsZero && !MemoryMarshal.AsBytes(values).ContainsAnyExcept((byte)0))
        {
            return false;
        }

        if (values.Length == Width)
        {
            block.Load(values);
        }
        else
        {
            LoadShort(block, values);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(FrLanes block, Span<Fr> values)
    {
        FetchAhead(values);
        if (values.Length == Width)
        {
            block.Store(values);
        }
        else
        {
            StoreShort(block, values);
        }
    }

    /// <summary>The last block of a column may be short, and is filled up with zeros.</summary>
    private static void LoadShort(FrLanes block, ReadOnlySpan<Fr> values)
    {
        Span<Fr> whole = stackalloc Fr[Width];
        values.CopyTo(whole);
        block.Load(whole);
    }

    private static void StoreShort(FrLanes block, Span<Fr> values)
    {
        Span<Fr> whole = stackalloc Fr[Width];
        block.Store(whole);
        whole[..values.Length].CopyTo(values);
    }

    private int Grain(int rows) => Parallelism.Grain(rows, Width * ((LeastWork / _code.Length) + 1), 1 << 16);

    private Fr[] Run(int start, int end, ArraySegment<Fr>[] inputs, ArraySegment<Fr>[]? outputs)
    {
        using var scratch = new Scratch();
        int sums = outputs is null ? _outputFactors.Length : 0;
        double* registers = scratch.Take<double>((_registers + sums + 2L) * BlockSize);
        var blocks = new FrLanes(registers);
        FrLanes totals = blocks[_registers], one = totals[sums];
        new Span<double>(registers + (_registers * BlockSize), sums * BlockSize).Clear();
        double* zero = registers + ((_registers + sums + 1) * BlockSize);
        double** values = (double**)scratch.Take<nint>(_registers);
        new Span<double>(zero, BlockSize).Clear();
        one.Fill(FrLanes.Excess);
        for (int k = 0; k < _constants.Length; k++)
        {
            blocks[k].Fill(_constants[k]);
            values[k] = registers + (k * BlockSize);
        }

        for (int row = start, block = 1; row < end; row += Width, block++)
        {
            RunBlock(registers, values, zero, row, Math.Min(Width, end - row), inputs, outputs);
            for (int k = 0; k < sums && block % BlocksPerReduction == 0; k++)
            {
                totals[k].Scale(one);
            }
        }

        Fr[] result = new Fr[sums], lanes = new Fr[Width];
        for (int k = 0; k < sums; k++)
        {
            totals[k].Store(lanes);
            result[k] = FrVector.Sum(lanes);
        }

        return result;
    }

    /// <summary>
    /// About a quarter of all blocks are zero, in padding and in columns that a row does not use. So each register's value is read
    /// through <paramref name="values"/>, where it is either its own block or <paramref name="zero"/>, and work on zeros is left out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunBlock(
        double* registers, double** values, double* zero, int row, int count, ArraySegment<Fr>[] inputs, ArraySegment<Fr>[]? outputs)
    {
        LaneKernels kernels = Kernels.Current;
        foreach (ref readonly Instruction step in _code.AsSpan())
        {
            double* r = registers + (step.Result * BlockSize);
            switch (step.Operation)
            {
                case LaneOperation.Multiply when values[step.A] != zero && values[step.B] != zero:
                    kernels.MultiplyFr(r, values[step.A], values[step.B]);
                    break;
                case LaneOperation.Add or LaneOperation.Subtract when values[step.A] != zero || values[step.B] != zero:
                    Add(r, values[step.A], values[step.B], step.Operation == LaneOperation.Add ? 1 : -1);
                    break;
                case LaneOperation.Load:
                    r = TryLoad(new FrLanes(r), inputs[step.A].AsSpan(row, count)) ? r : zero;
                    break;
                case LaneOperation.Output when outputs is null:
                    double* total = registers + ((_registers + step.B) * BlockSize);
                    Add(total, total, values[step.A], 1);
                    continue;
                case LaneOperation.Output when values[step.A] == zero:
                    outputs[step.B].AsSpan(row, count).Clear();
                    continue;
                case LaneOperation.Output:
                    Store(new FrLanes(values[step.A]), outputs[step.B].AsSpan(row, count));
                    continue;
                default:
                    r = zero;
                    break;
            }

            values[step.Result] = r;
        }
    }

    /// <summary>A <see cref="LaneStep"/> with registers in place of steps.</summary>
    private readonly record struct Instruction(LaneOperation Operation, int Result, int A, int B);
}
