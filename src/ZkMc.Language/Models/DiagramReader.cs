using System.Globalization;
using System.Text.RegularExpressions;

namespace ZkMc.Language;

/// <summary>Reads a <c>.rank</c> file that holds a decision diagram. No message shows a name or a value, since both are secret.</summary>
internal sealed partial class DiagramReader
{
    private readonly ImmutableArray<Variable> variables;
    private readonly Dictionary<string, Line> written = [];
    private readonly Dictionary<string, (int Number, int Level, int Heaviest)> read = [];
    private readonly List<ImmutableArray<WrittenArc>> nodes = [[], []];
    private readonly ImmutableArray<int> order;

    private DiagramReader(Model scheduled, Line first)
    {
        variables = scheduled.Variables;
        order = Order(first, scheduled.Schedule?.Patience);
        read["end"] = (0, order.Length, 0);
        if (scheduled.Schedule is not null)
        {
            read["flag"] = (1, order.Length, 0);
        }
    }

    public static bool Fits(SourceText source) => Lines(source).FirstOrDefault()?.Words is [{ Value: "diagram" }, { Value: ":" }, ..];

    public static WrittenCertificate Load(SourceText source, Model model, Automaton automaton)
    {
        var lines = Lines(source).ToList();
        var reader = new DiagramReader(Scheduler.Expand(model), lines[0]);
        return new WrittenCertificate(lines[0].PlaceOf(0), []) { Diagram = DeepStack.Run(() => reader.Read(lines[1..], automaton)) };
    }

    private static IEnumerable<Line> Lines(SourceText source) => Enumerable.Range(1, source.LineCount)
        .Select(number => new Line(source.Path, number, Word().Matches(source.Line(number).Split("//")[0]).ToArray()))
        .Where(line => line.Words.Length > 0);

    [GeneratedRegex(@"->|[,;:+]|(?:(?!->)[^\s,;:+])+")]
    private static partial Regex Word();

    private ImmutableArray<int> Order(Line line, int? patience)
    {
        var left = variables.Index().Where(v => v.Index != patience).ToDictionary(v => v.Item.Name, v => v.Index);
        var levels = new List<int>();
        for (line.Next = 2; !line.IsDone && (levels.Count == 0 || line.Expect(","));)
        {
            levels.Add(left.Remove(line.Take(), out var variable)
                ? variable
                : throw line.Stale("This is no variable of the model, or stands twice."));
        }

        return left.Count == 0 ? [.. levels] : throw line.Stale("The diagram lacks some variable of the model.");
    }

    private WrittenDiagram Read(List<Line> lines, Automaton automaton)
    {
        foreach (var line in lines)
        {
            var name = line.Take();
            if (read.ContainsKey(name) || !written.TryAdd(name, line))
            {
                throw line.Error("This name is taken.");
            }

            line.Expect(":");
        }

        var roots = automaton.States.Select(state => written.Remove($"rank({state})", out var line) ? Root(line) : (WrittenArc?)null)
            .ToList();
        return written.Values.MinBy(line => line.Number) is { } unused
            ? throw new InputException(LanguageCodes.UnknownState, unused.PlaceOf(0), "No state of the automaton leads to this line.")
            : new WrittenDiagram(order, [.. nodes], [.. roots]);
    }

    private WrittenArc Root(Line line)
    {
        var (root, _) = Target(line, level: 0);
        return line.IsDone ? root : throw line.ErrorAhead("Expected the end of the line.");
    }

    /// <summary>A node's name, and perhaps a weight. It also gives the highest rank on the paths from there.</summary>
    private (WrittenArc Arc, int Heaviest) Target(Line line, int level)
    {
        var name = line.Take();
        if (!read.TryGetValue(name, out var node))
        {
            read[name] = node = level < order.Length && written.Remove(name, out var own)
                ? Node(own, level)
                : throw line.Error(level < order.Length ? "There is no such node further down." : "After the last variable comes 'end'.");
        }

        if (node.Level != level)
        {
            throw line.Error("This node belongs to another variable: a path must pass each variable once.");
        }

        var weight = 0;
        return !line.TakeIf("+") || (int.TryParse(line.Take(), NumberStyles.None, CultureInfo.InvariantCulture, out weight)
            && weight <= WrittenDiagram.HighestRank - node.Heaviest)
            ? (new WrittenArc(0, weight, node.Number), weight + node.Heaviest)
            : throw line.Error(Text.Invariant($"Expected a weight that leaves the rank at most {WrittenDiagram.HighestRank:N0}."));
    }

    private (int Number, int Level, int Heaviest) Node(Line line, int level)
    {
        var (arcs, heaviest) = (new SortedDictionary<long, WrittenArc>(), 0);
        do
        {
            var values = new List<long>();
            do
            {
                values.Add(Value(line, variables[order[level]].Type));
                if (!arcs.TryAdd(values[^1], default))
                {
                    throw line.Error("This value stands twice.");
                }
            }
            while (line.TakeIf(","));

            line.Expect("->");
            var (arc, highest) = Target(line, level + 1);
            values.ForEach(value => arcs[value] = arc with { Value = value });
            heaviest = Math.Max(heaviest, highest);
        }
        while (!line.IsDone && line.Expect(";"));

        nodes.Add([.. arcs.Values]);
        return (nodes.Count - 1, level, heaviest);
    }

    private static long Value(Line line, VariableType type)
    {
        var word = line.Take();
        long value = type.Kind == TypeKind.Bool ? Array.IndexOf(["false", "true"], word) : type.ValueNames.IndexOf(word);
        var isValue = value >= 0 || long.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value);
        return isValue && type.Contains(value) && value is > -(1L << 62) and < 1L << 62
            ? value
            : throw line.Stale("This is no value of the node's variable.");
    }

    private sealed record Line(string Path, int Number, Match[] Words)
    {
        public int Next { get; set; }

        public bool IsDone => Next == Words.Length;

        public SourceSpan PlaceOf(int word) => new(Path, Number, Words[word].Index + 1, Words[word].Length);

        public string Take() => IsDone ? throw Error("The line ends too early.") : Words[Next++].Value;

        public bool TakeIf(string word) => !IsDone && Words[Next].Value == word && Take() == word;

        public bool Expect(string word) => TakeIf(word) ? true : throw ErrorAhead($"Expected '{word}'.");

        /// <summary>At the last word taken.</summary>
        public InputException Error(string message) => new(LanguageCodes.Syntax, PlaceOf(Next - 1), message);

        public InputException ErrorAhead(string message) => new(LanguageCodes.Syntax, PlaceOf(Math.Min(Next, Words.Length - 1)), message);

        public InputException Stale(string message) => Error($"{message} If the model has changed, save its certificates again.");
    }
}
