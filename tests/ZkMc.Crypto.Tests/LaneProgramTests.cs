using static ZkMc.Crypto.Tests.Samples;

namespace ZkMc.Crypto.Tests;

/// <summary>Runs straight-line programs on the kernels and on plain scalars.</summary>
[TestClass]
[DoNotParallelize]
public sealed class LaneProgramTests : PathTests
{
    private const int Inputs = 5;

    /// <summary>Also those whose stored words fill every limb, or leave each just above or below half.</summary>
    private static readonly Fr[] Extremes =
    [
        .. EdgeScalars(),
        .. from limb in (long[])[(1L << 44) - 1, 1L << 43, (1L << 43) - 1]
           select FromRaw * Fr.From(Enumerable.Range(0, 5).Aggregate((R >> 220) - 1, (sum, _) => (sum << 44) + limb)),
        -FromRaw,
    ];

    [TestMethod]
    [EveryPath]
    public void Random_programs_store_and_sum_what_scalars_give(string path)
    {
        Use(path);
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            int rows = random.Next(1, 40);
            Compare(
                [.. Enumerable.Range(0, Inputs).Select(_ => Column(random, rows))], program => RandomProgram(program, new Random(seed)));
        }
    }

    [TestMethod]
    [EveryPath]
    public void Stretches_of_zeros_give_what_scalars_give(string path)
    {
        Use(path);
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            int rows = random.Next(30, 70);
            Fr[][] columns = [.. Enumerable.Range(0, Inputs).Select(_ => Column(random, rows))];
            Array.ForEach(columns, column => column.AsSpan(random.Next(rows - 24), random.Next(7, 25)).Clear());
            Compare(columns, program => RandomProgram(program, new Random(seed)));
        }
    }

    [TestMethod]
    [EveryPath]
    public void Long_sums_of_extreme_values_stay_exact(string path)
    {
        Use(path);
        Fr[][] columns = [Extremes, [.. Extremes.Select(value => -value)]];
        Compare(columns, program =>
        {
            var (a, b) = (program.Input(0), program.Input(1));
            var (sum, difference, doubled, squares) = (a, a, a, program.Multiply(a, a));
            var outputs = new List<Value>();
            for (int i = 0; i < 70; i++)
            {
                (sum, difference, doubled) = (program.Add(sum, a), program.Subtract(difference, b), program.Add(doubled, doubled));
                squares = program.Add(squares, program.Multiply(a, a));
                outputs.AddRange(sum, difference, doubled, squares, program.Multiply(sum, difference), program.Multiply(doubled, squares));
            }

            return outputs;
        });
    }

    [TestMethod]
    [EveryPath]
    public void A_total_of_many_rows_stays_exact_on_one_thread_or_several(string path)
    {
        Use(path);
        foreach (int threads in (int[])[1, 3])
        {
            Parallelism.MaxThreads = threads;
            foreach (Fr value in Extremes[^4..])
            {
                var builder = new LaneBuilder();
                builder.Accumulate(builder.Input(0));
                builder.Accumulate(builder.Multiply(builder.Input(0), builder.Input(0)));
                const int rows = 70_001;
                Fr[] totals = builder.Build().Sum(rows, [Enumerable.Repeat(value, rows).ToArray()]);
                CollectionAssert.AreEqual(new[] { rows * value, rows * value * value }, totals);
            }
        }
    }

    private static Fr[] Column(Random random, int rows) => [.. Enumerable.Range(0, rows).Select(_ => Scalar(random))];

    private static Fr Scalar(Random random) => random.Next(4) switch
    {
        0 => Fr.From(random.Below(R)),
        1 => random.Next(-1, 2),
        2 => Extremes[^random.Next(1, 5)],
        _ => Extremes[random.Next(Extremes.Length)],
    };

    private static List<Value> RandomProgram(Twin program, Random random)
    {
        var values = Enumerable.Range(0, Inputs).Select(program.Input).ToList();
        for (int left = random.Next(1, 120); left > 0; left--)
        {
            // Mostly recent values, so that sums grow deep.
            var (a, b) = (values[^random.Next(1, 4)], random.Next(2) == 0 ? values[^1] : values[random.Next(values.Count)]);
            values.Add(random.Next(12) switch
            {
                0 => program.Constant(Scalar(random)),
                1 => Twin.Scale(Scalar(random), a),
                <= 3 => program.Multiply(a, b),
                <= 5 => program.Subtract(a, b),
                _ => program.Add(a, b),
            });
        }

        return [.. values.Where(_ => random.Next(4) == 0), values[^1]];
    }

    private static void Compare(Fr[][] columns, Func<Twin, List<Value>> write)
    {
        var (rows, inputs) = (columns[0].Length, Array.ConvertAll(columns, column => new ArraySegment<Fr>(column)));
        var (storing, summing) = (new Twin(columns), new Twin(columns));
        var stored = write(storing);
        stored.ForEach(value => storing.Builder.Store(value.Lanes));
        ArraySegment<Fr>[] outputs = [.. stored.Select(_ => new ArraySegment<Fr>([.. Enumerable.Repeat(Fr.One, rows)]))];
        storing.Builder.Build().Map(rows, inputs, outputs);
        CollectionAssert.AreEqual(stored.SelectMany(value => value.Plain).ToArray(), outputs.SelectMany(output => output).ToArray());

        // A sum's outputs must be zero where all inputs are.
        var summed = write(summing).ConvertAll(value => summing.Multiply(value, summing.Input(0)));
        summed.ForEach(value => summing.Builder.Accumulate(value.Lanes));
        CollectionAssert.AreEqual(
            summed.ConvertAll(value => value.Plain.Aggregate((a, b) => a + b)), summing.Builder.Build().Sum(rows, inputs));
    }

    private sealed record Value(LaneValue Lanes, Fr[] Plain);

    /// <summary>Writes a program, and computes each of its values in every row.</summary>
    private sealed class Twin(Fr[][] columns)
    {
        public LaneBuilder Builder { get; } = new();

        public static Value Scale(Fr factor, Value a) => new(LaneBuilder.Scale(factor, a.Lanes), [.. a.Plain.Select(x => factor * x)]);

        public Value Input(int index) => new(Builder.Input(index), columns[index]);

        public Value Constant(Fr value) => new(LaneBuilder.Constant(value), [.. columns[0].Select(_ => value)]);

        public Value Add(Value a, Value b) => new(Builder.Add(a.Lanes, b.Lanes), [.. a.Plain.Zip(b.Plain, (x, y) => x + y)]);

        public Value Subtract(Value a, Value b) => new(Builder.Subtract(a.Lanes, b.Lanes), [.. a.Plain.Zip(b.Plain, (x, y) => x - y)]);

        public Value Multiply(Value a, Value b) => new(Builder.Multiply(a.Lanes, b.Lanes), [.. a.Plain.Zip(b.Plain, (x, y) => x * y)]);
    }
}
