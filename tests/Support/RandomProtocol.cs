using static System.FormattableString;

namespace ZkMc.Testing;

/// <summary>
/// A small finite model of two to four processes with properties p0, p1, ..., which depends on its seed alone. It stays in range, and
/// may deadlock. The Promela is written from the generator's choices and not by our compiler.
/// </summary>
internal sealed class RandomProtocol
{
    private static readonly string[] Comparisons = ["==", "==", "==", "!=", "<", ">="];

    private readonly Random random;
    private readonly List<Var> shared = [];
    private readonly List<Process> processes = [];
    private readonly SpinPhrase[] properties;

    /// <summary>Each cell of the array <c>cell</c>, which is as long as the variable <c>at</c> has values.</summary>
    private readonly Var cell;

    public RandomProtocol(int seed, int properties)
    {
        random = new Random(seed);
        shared.AddRange([NewVariable("at"), .. OneIn(2) ? new[] { NewVariable("s") } : []]);
        cell = new Var("cell", 2, random.Next(2));
        var count = random.Next(2, 5);
        processes.AddRange(Enumerable.Range(0, count).Select(p => NewProcess(p, isFair: p == seed % count || !OneIn(3))));
        var formulas = new RandomFormulas(random, NewAtom, usesNext: false);
        this.properties = [.. Enumerable.Range(0, properties).Select(_ => formulas.NewProperty())];
    }

    private IEnumerable<Var> Scalars => shared.Concat(processes.SelectMany(process => process.Locals.Prepend(process.Counter)));

    private int Cells => shared[0].Values;

    /// <summary>A spec with all the properties, or those with these numbers.</summary>
    public string Spec(IEnumerable<int>? only = null) => Lines(
        ["scheme: sealed", "observe:", .. shared.Concat(processes.Select(p => p.Counter)).Select(v => $"  {v.Name}: {v.Type}")],
        [Invariant($"  cell[{Cells}]: {cell.Type}"), "properties:"],
        (only ?? Enumerable.Range(0, properties.Length)).Select(i => Invariant($"  p{i}: \"{properties[i].Ours}\"")));

    /// <summary>With fairness, at least one process is a <c>fair</c> group.</summary>
    public string Model(bool withFairness) => Lines(
        processes.SelectMany(process => process.Locals).Select(v => $"type {v.Name}: {v.Type}"),
        Scalars.Select(v => Invariant($"init: {v.Name} == {v.Start}")),
        Enumerable.Range(0, Cells).Select(k => Invariant($"init: cell[{k}] == {cell.Start}")),
        processes.SelectMany(process => withFairness && process.IsFair
            ? ["fair {", .. process.Commands.Select(command => $"  {command.Ours}"), "}"]
            : process.Commands.Select(command => command.Ours)));

    /// <summary>Whether each property holds of <see cref="Model"/>, by one compilation of SPIN's verifier.</summary>
    public bool[] AskSpin(bool withFairness) => Spin.Check(Promela(withFairness), properties.Length, withFairness);

    /// <summary>
    /// SPIN is fair to every process or to none. So with fairness, the processes that are no group become one, which may pass whenever a
    /// group is enabled. A formula without X cannot see it pass, and it cannot do so for ever without starving that group.
    /// </summary>
    public string Promela(bool withFairness)
    {
        var (own, merged) = (processes.FindAll(p => p.IsFair || !withFairness), processes.FindAll(p => !p.IsFair && withFairness));
        var bodies = own.ConvertAll(process => process.Options);
        bodies.AddRange(merged.Count == 0 ? [] : [merged.SelectMany(process => process.Options).Append(Pass(AnyEnabled(own)))]);

        // Under -f, SPIN can miss a run that ends with every process blocked, so that state gets a step.
        bodies[0] = bodies[0].Append(Pass($"!{AnyEnabled(processes)}"));
        return Lines(
            Scalars.Select(v => Invariant($"byte {v.Name} = {v.Start};")),
            [Invariant($"byte cell[{Cells}] = {cell.Start};"), "hidden byte value;"],
            bodies.SelectMany((options, p) => options.Prepend(Invariant($"active proctype P{p}() {{ do")).Append("od }")),
            properties.Select((property, i) => Invariant($"ltl p{i} {{ {property.Spin} }}")));
    }

    public override string ToString() => $"{Spec()}\n{Model(withFairness: true)}";

    private static string Lines(params IEnumerable<string>[] groups) =>
        string.Concat(groups.SelectMany(g => g).Select(line => line + "\n"));

    private static string AnyEnabled(List<Process> some) =>
        $"({string.Join(" || ", some.SelectMany(process => process.Commands).Select(command => command.Guard))})";

    private static string Pass(string guard) => $"  :: d_step {{ {guard} -> skip }}";

    private bool OneIn(int n) => random.Next(n) == 0;

    private T Pick<T>(List<T> items) => items[random.Next(items.Count)];

    private Var NewVariable(string name)
    {
        var values = random.Next(2, 4);
        return new Var(name, values, random.Next(values));
    }

    /// <summary>A command leaves each place, mostly for the next. Some places have a second, and few processes end.</summary>
    private Process NewProcess(int p, bool isFair)
    {
        var counter = new Var(Invariant($"pc{p}"), random.Next(2, 4), 0);
        List<Var> locals = p < 2 && OneIn(2) ? [NewVariable(Invariant($"own{p}"))] : [];
        var places = Enumerable.Range(0, counter.Values - (OneIn(10) ? 1 : 0)).ToList();
        var commands = places.ConvertAll(from => NewCommand(counter, from, (from + 1) % counter.Values, [.. shared, .. locals]));
        commands.AddRange(places.FindAll(_ => OneIn(3))
            .Select(from => NewCommand(counter, from, random.Next(counter.Values), [.. shared, .. locals])));
        return new Process(counter, locals, commands, isFair);
    }

    private Step NewCommand(Var counter, int from, int to, List<Var> visible)
    {
        var guard = Invariant($"{counter.Name} == {from}") + random.Next(6) switch
        {
            0 => $" && {NewComparison(visible)}",
            1 => $" && ({NewComparison(visible)} || {NewComparison(visible)})",
            _ => "",
        };
        var (first, second) = (NewEffect(visible), NewEffect(visible));
        List<Effect> effects = OneIn(4) ? [] : OneIn(3) && first.Target != second.Target ? [first, second] : [first];

        // Our assignments all read the state before the step. So SPIN keeps the first value aside, and only the second place has an index.
        effects = [.. effects.OrderBy(effect => effect.Target.Name == cell.Name)];
        var move = Invariant($"{counter.Name} = {to}");
        var bodies = effects switch
        {
            [var one, var other] =>
                one.Values.SelectMany(_ => other.Values, (a, b) => $"value = {a}; {other.Place} = {b}; {one.Place} = value; "),
            [var one] => one.Values.Select(a => $"{one.Place} = {a}; "),
            _ => [""],
        };
        return new Step(
            $"({guard})",
            $"[] {guard} -> {string.Concat(effects.Select(effect => $"{effect.Place} = {effect.Ours}; "))}{move}",
            [.. bodies.Select(body => $"  :: d_step {{ ({guard}) -> {body}{move} }}")]);
    }

    private (Var Variable, string Text) NewPlace(List<Var> visible)
    {
        var scalar = Pick(visible);
        return random.Next(6) switch
        {
            0 => (cell, Invariant($"cell[{random.Next(Cells)}]")),
            1 => (cell, scalar.Values <= Cells ? $"cell[{scalar.Name}]" : Invariant($"cell[({scalar.Name} + 1) % {Cells}]")),
            _ => (scalar, scalar.Name),
        };
    }

    private string NewComparison(List<Var> visible)
    {
        var ((left, text), symbol) = (NewPlace(visible), Comparisons[random.Next(Comparisons.Length)]);
        var number = random.Next(symbol is "<" or ">=" ? 1 : 0, left.Values);
        return OneIn(5) ? $"({text} {symbol} {NewPlace(visible).Text})" : Invariant($"({text} {symbol} {number})");
    }

    private Effect NewEffect(List<Var> visible)
    {
        var ((target, place), source) = (NewPlace(visible), NewPlace(visible));
        Effect Set(string value) => new(target, place, value, [value]);
        return random.Next(7) switch
        {
            0 => new Effect(target, place, "any", [.. Enumerable.Range(0, target.Values).Select(value => Invariant($"{value}"))]),
            1 or 2 => Set(Invariant($"({place} + 1) % {target.Values}")),
            3 when source.Variable.Values <= target.Values => Set(source.Text),
            _ => Set(Invariant($"{random.Next(target.Values)}")),
        };
    }

    private SpinPhrase NewAtom()
    {
        var v = OneIn(3) ? Pick(shared) : Pick(processes).Counter;
        var text = OneIn(8)
            ? Invariant($"(cell[{random.Next(Cells)}] == {random.Next(cell.Values)})")
            : Invariant($"({v.Name} {(OneIn(2) ? "==" : "!=")} {random.Next(v.Values)})");
        return new SpinPhrase(text, text);
    }

    private sealed record Var(string Name, int Values, int Start)
    {
        public string Type => Invariant($"0..{Values - 1}");
    }

    /// <summary>An assignment. SPIN gets an option of its own for each of the values.</summary>
    private sealed record Effect(Var Target, string Place, string Ours, string[] Values);

    private sealed record Step(string Guard, string Ours, string[] Options);

    private sealed record Process(Var Counter, List<Var> Locals, List<Step> Commands, bool IsFair)
    {
        public IEnumerable<string> Options => Commands.SelectMany(command => command.Options);
    }
}
