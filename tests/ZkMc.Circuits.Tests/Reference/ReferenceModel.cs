using static System.FormattableString;
using State = System.Collections.Generic.Dictionary<string, long>;
using Writes = System.Collections.Generic.Dictionary<string, (long Low, long High)>;

namespace ZkMc.Circuits.Tests;

/// <summary>A random model with every construct of the language: as text, and as a meaning that shares no code with the product.</summary>
internal sealed class ReferenceModel
{
    public const string Input = "i";

    /// <summary>If there is an initial state, the least has its unbounded variable within this distance of zero.</summary>
    public const long Window = 9;

    /// <summary>An observed variable that the model defines, if it has one.</summary>
    public const string Defined = "w";

    /// <summary>The machines of the seeds below this are pinned, so their models keep to the constructs that they had then.</summary>
    public const int PinnedSeeds = 16;

    private readonly Random random;
    private readonly Phrases phrases;
    private readonly List<string> lines = ["enum Colour { Red, Green, Blue }", "type e: Colour", "type b: bool", "type u: int"];
    private readonly List<Phrase> init = [];
    private readonly List<Func<State, Writes>> commands = [];
    private readonly bool staysSane;
    private readonly bool isExtended;
    private readonly Phrase definition;

    /// <param name="seed">Fixes the model.</param>
    /// <param name="staysSane">Whether no command may fault or leave a range.</param>
    public ReferenceModel(int seed, bool staysSane = false)
    {
        (random, this.staysSane, IsDeterministic) = (new Random(seed), staysSane, seed % 4 == 3);
        isExtended = seed >= PinnedSeeds;
        var isSquare = isExtended && seed % 3 == 0;
        phrases = new Phrases(random, isExtended, isSquare);
        var (x, y) = (random.Next(-2, 1), random.Next(-4, 1));
        Types = new() { [Input] = (-1, 1), ["x"] = (x, x + random.Next(2, 6)), ["y"] = (y, y + 4), ["e"] = (0, 2), ["b"] = (0, 1) };
        Array.ForEach(Elements, element => Types[element] = (0, isSquare ? 1 : 2));
        Types["u"] = (long.MinValue, long.MaxValue);
        lines.AddRange($"type y: {Range("y")}", $"type a{(isSquare ? "[2][2]" : "[3]")}: {Range(Elements[0])}");
        phrases.Numbers.AddRange(Phrase.Of("x"), Phrase.Of("y"), Phrase.Of(Elements[0]), Phrase.Of(Elements[2]));
        phrases.Conditions.AddRange(Phrase.Of("b"), new Phrase("(e == Green)", values => values["e"] == 1 ? 1 : 0));
        Define("number", phrases.Numbers, phrases.Number(1, isBounded: true));
        Define("holds", phrases.Conditions, phrases.Condition(1));
        if (isExtended)
        {
            phrases.Function = Phrase.Join(Phrase.Of("p"), "-", phrases.Number(1, isBounded: true));
            lines.Add($"define f(p) = {phrases.Function.Text}");
        }

        if (isExtended && seed % 3 == 1)
        {
            (definition, Types[Defined]) = (Phrase.Join(phrases.Number(1, isBounded: true), "<", phrases.Pick(phrases.Numbers)), (0, 1));
            lines.Add($"define {Defined} = {definition.Text}");
            phrases.Numbers.Add(Phrase.Of(Defined));
        }

        AddInit();

        phrases.Numbers.Add(Phrase.Of(Input));
        phrases.MayFault = !staysSane;
        for (var count = random.Next(6); count > 0; count--)
        {
            AddCommand(rounds: phrases.Pick(1, 1, 1, 1, 1, 2, 3, staysSane ? 1 : 19));
        }
    }

    public bool IsDeterministic { get; }

    public Dictionary<string, (long Low, long High)> Types { get; }

    public string Spec =>
        $"observe: {{ {Input}: {Range(Input)}, x: {Range("x")}{(definition is null ? "" : $", {Defined}: 0..1")} }}\n"
        + "properties:\n  p: G F x >= 0\n";

    public string Text => string.Join('\n', lines);

    private string[] Elements => [.. Enumerable.Range(0, phrases.ArrayLength).Select(k => phrases.ElementName(k))];

    /// <summary>The state with the right value of the defined variable. Out of range that has none, and stays as it is.</summary>
    public State Settle(State state) =>
        definition is not null && InRange(state) ? new State(state) { [Defined] = definition.Value(state)!.Value } : state;

    public bool InRange(State state) => Types.All(type => state[type.Key] >= type.Value.Low && state[type.Key] <= type.Value.High);

    public bool IsInitial(State state) => InRange(state) && init.TrueForAll(line => line.Value(state) == 1)
        && (definition is null || state[Defined] == definition.Value(state));

    /// <summary>What each enabled command may write. With none there is one step, which writes nothing.</summary>
    public List<Writes> StepsFrom(State state) =>
        [.. commands.Select(command => command(state)).OfType<Writes>().DefaultIfEmpty([]).Take(IsDeterministic ? 1 : int.MaxValue)];

    public override string ToString() => $"{Spec}\n{Text}";

    private string Range(string name) => Invariant($"{Types[name].Low}..{Types[name].High}");

    private void Define(string name, List<Phrase> scope, Phrase meaning)
    {
        lines.Add($"define {name} = {meaning.Text}");
        scope.Add(meaning with { Text = name });
    }

    private void AddInit()
    {
        var u = Phrase.Of("u");
        init.AddRange(
            Phrase.Join(u, phrases.Pick("==", ">=", ">="), Phrase.Of(random.Next(-(int)Window, 3))),
            Phrase.Join(u, "<=", Phrase.Of(Window)));
        foreach (var name in (string[])["x", "y", .. Elements])
        {
            var value = Phrase.Of(random.NextInt64(Types[name].Low, Types[name].High + 1));
            if (random.Next(4) > 0)
            {
                init.Add(Phrase.Join(Phrase.Of(name), phrases.Pick("==", "==", "==", "!=", "<=", ">="), value));
            }
        }

        init.AddRange(Enumerable.Range(0, random.Next(3)).Select(_ => phrases.Condition(random.Next(3))));

        // The loader wants each observed variable mentioned, and folds this to true.
        lines.Add($"init: {Input} == {Input} && x == x");
        lines.AddRange(init.Select(line => $"init: {line.Text}"));
    }

    private void AddCommand(int rounds)
    {
        var (counter, (guard, writers)) = phrases.WithCounter(() => (phrases.Condition(random.Next(3)), NewWriters()));
        var effect = writers.Count == 0 ? "skip" : string.Join("; ", writers.Select(writer => writer.Text));
        if (isExtended && writers.TrueForAll(writer => writer.Name != "a") && random.Next(3) == 0)
        {
            effect = (writers.Count == 0 ? "" : $"{effect}; ") + AddLoop(writers);
        }

        lines.Add(Invariant($"for {counter} in 0..{rounds - 1} {{ [] {guard.Text} -> {effect} }}"));
        commands.AddRange(Enumerable.Range(0, rounds).Select<int, Func<State, Writes>>(k => state =>
        {
            var (values, writes) = (new State(state) { [counter] = k }, new Writes());
            return guard.Value(values) == 1 && writers.TrueForAll(writer => writer.TryAdd(values, writes)) ? writes : null;
        }));
    }

    /// <summary>Adds the rounds of a loop that writes the first two elements, and gives its text.</summary>
    private string AddLoop(List<Writer> writers)
    {
        var (counter, value) = phrases.WithCounter(() => phrases.Condition(1));
        for (var k = 0; k < 2; k++)
        {
            var round = k;
            var bound = value with { Value = values => value.Value(new(values) { [counter] = round }) };
            writers.Add(new Writer("", Elements[k], null, bound, bound));
        }

        return $"for {counter} in 0..1 {{ {phrases.ElementText(Phrase.Of(counter))} = {value.Text} }}";
    }

    private List<Writer> NewWriters()
    {
        string[] targets = ["x", "y", "u", "e", "b", "a", staysSane ? "x" : "a"];
        random.Shuffle(targets);
        var chosen = targets.Take(random.Next(4));
        return [.. (staysSane ? chosen.Distinct() : chosen).Select(NewWriter)];
    }

    private Writer NewWriter(string name)
    {
        var (index, type) = name == "a" ? (phrases.Index(), Types[Elements[0]]) : (null, Types[name]);
        var target = index is null ? name : phrases.ElementText(index);
        Func<State, string> element = index is null ? null : values => phrases.ElementName(index.Value(values));
        var kind = IsDeterministic ? 0 : random.Next(-2, 3);
        if (kind == 1)
        {
            return new Writer($"{target} = any", name, element, Phrase.Of(type.Low), Phrase.Of(type.High));
        }

        var low = name switch
        {
            "b" => phrases.Condition(1),
            "e" => phrases.Pick(
                Phrase.Of(0) with { Text = "Red" }, Phrase.Of(1) with { Text = "Green" }, Phrase.Of(2) with { Text = "Blue" }),
            _ => Value(),
        };
        var high = kind == 2 && name is not ("b" or "e") ? Value() : low;
        var text = ReferenceEquals(low, high) ? low.Text : $"any {low.Text}..{high.Text}";
        return new Writer($"{target} = {text}", name, element, low, high);

        Phrase Value() => name == "u" || (!staysSane && random.Next(3) == 0)
            ? Term()
            : Phrase.Call("max", Phrase.Of(type.Low), Phrase.Call("min", Phrase.Of(type.High), Term()));

        // The definition may multiply or divide by the new value, for which a machine needs its bounds.
        Phrase Term() => phrases.Number(random.Next(3), isBounded: definition is not null && name != "u");
    }

    private sealed record Writer(string Text, string Name, Func<State, string> Element, Phrase Low, Phrase High)
    {
        /// <summary>False for a fault or an empty range, which disable the command.</summary>
        public bool TryAdd(State values, Writes writes)
        {
            var target = Element?.Invoke(values) ?? Name;
            return values.ContainsKey(target) && (Low.Value(values), High.Value(values)) is ({ } low, { } high) && low <= high
                && writes.TryAdd(target, (low, high));
        }
    }
}
