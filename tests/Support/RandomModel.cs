using static System.FormattableString;

namespace ZkMc.Testing;

/// <summary>What a <see cref="RandomModel"/> may contain.</summary>
internal sealed record RandomModelOptions
{
    public int Properties { get; init; } = 4;

    /// <summary>The operator X, which SPIN lacks.</summary>
    public bool Next { get; init; } = true;

    /// <summary>Products of two variables, in guards.</summary>
    public bool NonLinear { get; init; }

    /// <summary>Steps that may leave a declared range. The Promela text does not model those.</summary>
    public bool RangeErrors { get; init; }

    /// <summary>One model in four has an assumption.</summary>
    public bool Assumptions { get; init; } = true;

    /// <summary>One model in four has <c>deadlock: ignore</c>.</summary>
    public bool IgnoredDeadlocks { get; init; } = true;

    /// <summary>The most values that a variable has; at least 2.</summary>
    public int Values { get; init; } = 5;
}

/// <summary>A small finite model with properties p0, p1, ..., which depends on its seed alone. It has an initial state.</summary>
/// <param name="Spec">The text of <c>random.zkmc.yaml</c>.</param>
/// <param name="Model">The text of <c>random.gc</c>.</param>
/// <param name="Promela">The same system and properties for SPIN, written from the generator's choices and not by our compiler.</param>
internal sealed record RandomModel(string Spec, string Model, string Promela)
{
    public const string SpecFile = "random.zkmc.yaml";
    public const string ModelFile = "random.gc";

    public static RandomModel Generate(int seed, RandomModelOptions? options = null) =>
        new Writer(new Random(seed), options ?? new()).Write();

    public override string ToString() => $"{Spec}\n{Model}";

    private sealed record Var(string Name, int Min, int Max, bool IsBool)
    {
        public string Type => IsBool ? "bool" : Invariant($"{Min}..{Max}");
    }

    /// <summary>An assignment, and the guard that keeps it in range. In Promela it writes to the variable's "next" twin.</summary>
    private sealed record Effect(SpinPhrase Text, string? Guard = null);

    private sealed class Writer(Random random, RandomModelOptions options)
    {
        private static readonly string[] Comparisons = ["==", "==", "!=", "<", "<=", ">", ">="];

        private readonly List<Var> variables = [];
        private readonly List<string> atoms = [];
        private int observed;

        public RandomModel Write()
        {
            variables.AddRange(Enumerable.Range(0, random.Next(2, 5)).Select(NewVariable));
            observed = random.Next(Math.Max(1, variables.Count - 2), variables.Count + 1);
            var starts = variables.Select(NewStart).ToList();
            var commands = Enumerable.Range(0, random.Next(2, 7)).Select(NewCommand).ToList();
            var formulas = new RandomFormulas(random, NewAtom, options.Next);
            var ignore = OneIn(4) && options.IgnoredDeadlocks;
            var assumption = OneIn(4) && options.Assumptions ? formulas.NewAssumption() : null;
            var properties = Enumerable.Range(0, options.Properties).Select(_ => formulas.NewProperty()).ToList();
            return new RandomModel(
                Lines(
                    ["observe:", .. variables.Take(observed).Select(v => $"  {v.Name}: {v.Type}")],
                    assumption is null ? [] : ["assume:", $"  - \"{assumption.Ours}\""],
                    ["properties:", .. properties.Select((property, i) => Invariant($"  p{i}: \"{property.Ours}\""))],
                    ignore ? ["deadlock: ignore"] : []),
                Lines(
                    variables.Skip(observed).Select(v => $"type {v.Name}: {v.Type}"),
                    starts.Select(start => $"init: {start.Ours}"),
                    commands.Select(command => command.Ours)),
                WritePromela(starts, commands, properties.Select(property => Claim(property, assumption, ignore))));
        }

        private static string Lines(params IEnumerable<string>[] groups) =>
            string.Concat(groups.SelectMany(g => g).Select(line => line + "\n"));

        private static string Number(int value) => value < 0 ? Invariant($"(0 - {-value})") : Invariant($"{value}");

        private static string Choose(Var v, int low, int high) =>
            $"if {string.Concat(Enumerable.Range(low, high - low + 1).Select(value => $":: next_{v.Name} = {Number(value)} "))}fi";

        // No assumption here depends on a run's first states, so it can stand outside the until, which SPIN translates far faster.
        private static string Claim(SpinPhrase property, SpinPhrase? assumption, bool ignore)
        {
            var started = $"((! started) U (started && {property.Spin}))";
            var assumed = assumption is null ? started : $"({assumption.Spin} -> {started})";
            return ignore ? $"(<> dead) || {assumed}" : assumed;
        }

        // Claims read only the atoms' bits, which change in one step, and formulas without X cannot see the steps in between.
        private string WritePromela(List<SpinPhrase> starts, List<SpinPhrase> commands, IEnumerable<string> claims) => Lines(
            variables.Select(v => $"short {v.Name}, next_{v.Name};"),
            ["bit started, dead;", .. atoms.Select((_, i) => Invariant($"bit atom{i};"))],
            ["inline commit() { d_step {", .. variables.Select(v => $"  {v.Name} = next_{v.Name};")],
            [.. atoms.Select((atom, i) => Invariant($"  atom{i} = {atom};")), "  started = 1 } }"],
            ["active proctype system() {", .. starts.Select(start => $"  {start.Spin};"), "  commit();", "  do"],
            [.. commands.Select(command => command.Spin), "  :: else -> dead = 1", "  od", "}"],
            claims.Select((claim, i) => Invariant($"ltl p{i} {{ {claim} }}")));

        private bool OneIn(int n) => random.Next(n) == 0;

        private int ValueOf(Var v) => random.Next(v.Min, v.Max + 1);

        private Var NewVariable(int index)
        {
            var (name, min) = (Invariant($"v{index}"), OneIn(4) ? random.Next(-2, 3) : 0);
            return OneIn(4) ? new Var(name, 0, 1, IsBool: true) : new Var(name, min, min + random.Next(1, options.Values), IsBool: false);
        }

        private SpinPhrase NewStart(Var v)
        {
            var low = ValueOf(v);
            return OneIn(4)
                ? new SpinPhrase($"{v.Name} >= {Number(low)}", Choose(v, low, v.Max))
                : new SpinPhrase($"{v.Name} == {Number(low)}", Choose(v, low, low));
        }

        private SpinPhrase NewCommand(int index)
        {
            var targets = variables.OrderBy(_ => random.Next()).Take(OneIn(12) ? 0 : random.Next(1, 3)).ToList();
            var effects = targets.ConvertAll(NewEffect);
            var guard = string.Join(" && ", [NewGuard(), .. effects.Select(effect => effect.Guard).OfType<string>()]);
            return new SpinPhrase(
                Invariant($"[c{index}] {guard} -> {(effects.Count == 0 ? "skip" : string.Join("; ", effects.Select(e => e.Text.Ours)))}"),
                $"  :: ({guard}) -> {string.Concat(effects.Select(effect => effect.Text.Spin + "; "))}commit()");
        }

        private string NewGuard() => random.Next(7) switch
        {
            0 => $"({NewComparison(variables.Count)} && {NewComparison(variables.Count)})",
            1 or 2 => $"({NewComparison(variables.Count)} || {NewComparison(variables.Count)})",
            3 when options.NonLinear => $"({Pick(variables.Count).Name} * {Pick(variables.Count).Name} <= {Number(random.Next(5))})",
            _ => NewComparison(variables.Count),
        };

        private Var Pick(int among) => variables[random.Next(among)];

        private string NewComparison(int among)
        {
            var (v, other, symbol) = (Pick(among), Pick(among), Comparisons[random.Next(Comparisons.Length)]);
            return v.IsBool ? (OneIn(2) ? v.Name : $"(!{v.Name})")
                : other == v || other.IsBool || !OneIn(3) ? $"({v.Name} {symbol} {Number(ValueOf(v))})"
                : OneIn(2) ? $"({v.Name} {symbol} {other.Name})"
                : $"({v.Name} + {other.Name} {symbol} {Number(ValueOf(v) + ValueOf(other))})";
        }

        private Effect NewEffect(Var v)
        {
            var (x, min, max, value, other) = (v.Name, Number(v.Min), Number(v.Max), ValueOf(v), Pick(variables.Count));
            Effect Set(string to, string? guard = null) =>
                new(new SpinPhrase($"{x} = {to}", $"next_{x} = {to}"), options.RangeErrors && OneIn(4) ? null : guard);

            return (v.IsBool, random.Next(10)) switch
            {
                (_, 0) => new Effect(new SpinPhrase($"{x} = any", Choose(v, v.Min, v.Max))),
                (true, < 4) => Set(NewComparison(variables.Count)),
                (true, _) => Set(value == 0 ? "false" : "true"),
                (_, 1) => new Effect(new SpinPhrase($"{x} = any {min}..{Number(value)}", Choose(v, v.Min, value))),
                (_, 2 or 3) => Set($"{x} + 1", $"{x} < {max}"),
                (_, 4 or 5) => Set($"{x} - 1", $"{x} > {min}"),
                (_, 6) => Set($"({x} - {min} + 1) % {Number(v.Max - v.Min + 1)} + {min}"),
                (_, 7) when !other.IsBool => Set(other.Name, $"{other.Name} >= {min} && {other.Name} <= {max}"),
                _ => Set(Number(value)),
            };
        }

        private SpinPhrase NewAtom()
        {
            atoms.Add(NewComparison(observed));
            return new SpinPhrase(atoms[^1], Invariant($"atom{atoms.Count - 1}"));
        }
    }
}
