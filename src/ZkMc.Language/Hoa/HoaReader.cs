using ZkMc.Logic;

namespace ZkMc.Language;

/// <summary>Reads one automaton in the Hanoi Omega-Automata format, version 1 (docs/internals/automata.md, "HOA input").</summary>
internal sealed class HoaReader
{
    private const int MaxPropositions = 10_000;

    private readonly HoaCursor cursor;
    private readonly List<HoaToken> names = [];
    private readonly List<int> aliasPositions = [];
    private readonly List<int> startPositions = [];
    private readonly List<MarkedEdge> edges = [];
    private readonly SortedDictionary<int, HoaToken> mentioned = [];
    private readonly HashSet<int> defined = [];
    private int? declaredStates;
    private HoaAcceptance? acceptance;
    private string? acceptanceName;

    private HoaReader(HoaCursor cursor) => this.cursor = cursor;

    /// <param name="text">The whole file.</param>
    /// <param name="file">Names it in errors.</param>
    /// <param name="resolveProposition">Gives the meaning of an atomic proposition, from its text and the place of that text.</param>
    /// <exception cref="InputException">
    /// The file is malformed or too large, or is not a nondeterministic generalised Büchi automaton.
    /// </exception>
    public static GeneralizedAutomaton Read(string text, string file, Func<string, SourceSpan, Condition> resolveProposition) =>
        new HoaReader(new HoaCursor(new HoaLexer(text, file).ReadAll(), file)).ReadAutomaton(resolveProposition);

    private GeneralizedAutomaton ReadAutomaton(Func<string, SourceSpan, Condition> resolveProposition)
    {
        var sets = ReadHeader();
        var body = cursor.Position;

        // Header items come in any order, so those that refer to others are read last.
        var labels = new HoaLabels(cursor, names.ConvertAll(name => resolveProposition(name.Text, cursor.Inside(name))));
        aliasPositions.ForEach(position => ReadItemAt(position, labels.ReadAlias));
        var initial = new List<int>();
        startPositions.ForEach(position => ReadItemAt(position, () => initial.Add(ReadState())));

        cursor.Position = body;
        while (cursor.Take("State:"))
        {
            ReadStateItem(labels, sets);
        }

        ReadEnd();
        return new GeneralizedAutomaton(declaredStates ?? (mentioned.Keys.LastOrDefault(-1) + 1), [.. initial], sets.Sets, [.. edges]);
    }

    private HoaAcceptance ReadHeader()
    {
        cursor.Expect("HOA:");
        var version = cursor.Take(HoaTokenKind.Word) ?? throw cursor.Expected("the version 'v1'");
        if (version.Text != "v1" && !version.Text.StartsWith("v1.", StringComparison.Ordinal))
        {
            throw cursor.Error(
                HoaCodes.UnsupportedFeature, version, $"HOA {HoaCursor.Shorten(version.Text)} is not supported: only v1 is.");
        }

        var seen = new HashSet<string>(StringComparer.Ordinal) { "HOA:" };
        while (!cursor.Sees("State:") && cursor.Take(HoaTokenKind.Header) is { } item)
        {
            if (!seen.Add(item.Text) && item.Text is "HOA:" or "States:" or "AP:" or "Acceptance:")
            {
                throw cursor.Malformed(item, $"'{item.Text}' may stand only once.");
            }

            ReadHeaderItem(item);
        }

        var marker = cursor.Current;
        cursor.Expect("--BODY--");
        (acceptance ?? throw cursor.Malformed(marker, "The header has no 'Acceptance:' item.")).RequireBuchi(acceptanceName);
        return acceptance;
    }

    private void ReadHeaderItem(HoaToken item)
    {
        var start = cursor.Position;
        switch (item.Text)
        {
            case "States:":
                declaredStates = cursor.Count("state", TranslationLimits.States);
                break;
            case "AP:":
                ReadPropositions(item);
                break;
            case "Acceptance:":
                acceptance = new HoaAcceptance(cursor);
                break;
            case "Start:" or "Alias:":
                (item.Text == "Start:" ? startPositions : aliasPositions).Add(start);
                cursor.SkipItem();
                break;
            case var other when char.IsAsciiLetterUpper(other[0]):
                throw cursor.Error(
                    HoaCodes.UnsupportedFeature,
                    item,
                    $"The header item '{HoaCursor.Shorten(other)}' is unknown, and its capital says that it affects the meaning.");
            default:
                cursor.SkipItem();
                acceptanceName = item.Text == "acc-name:" && cursor.Position > start ? cursor.TextFrom(start, " ") : acceptanceName;
                break;
        }
    }

    private void ReadPropositions(HoaToken item)
    {
        var count = cursor.Count("atomic proposition", MaxPropositions);
        while (cursor.Take(HoaTokenKind.Quoted) is { } name)
        {
            names.Add(name);
        }

        if (names.Count != count)
        {
            throw cursor.Malformed(
                item, $"'AP:' announces {Text.Count(count, "name")} in quotes, but gives {Text.Count(names.Count, "name")}.");
        }
    }

    private void ReadItemAt(int position, Action read)
    {
        cursor.Position = position;
        read();
        if (!cursor.AtItemEnd)
        {
            throw cursor.Expected("the next header item");
        }
    }

    private void ReadStateItem(HoaLabels labels, HoaAcceptance sets)
    {
        var stateLabel = labels.ReadLabel();
        var number = cursor.Current;
        var from = ReadState();
        if (!defined.Add(from))
        {
            throw cursor.Malformed(number, Text.Invariant($"State {from} is defined twice."));
        }

        cursor.Take(HoaTokenKind.Quoted);
        var stateMarks = ReadMarks(sets);
        var (first, isImplicit) = (edges.Count, stateLabel is null && !cursor.Sees("[") && !cursor.AtItemEnd);
        while (!cursor.AtItemEnd)
        {
            if (edges.Count == TranslationLimits.Edges)
            {
                throw cursor.Error(HoaCodes.TooLarge, cursor.Current, $"An automaton may have at most {Text.Count(edges.Count, "edge")}.");
            }

            var label = ReadEdgeLabel(labels, stateLabel, isImplicit);
            edges.Add(new MarkedEdge(from, ReadState(), label, sets.SetsOf(stateMarks, ReadMarks(sets))));
        }

        if (isImplicit)
        {
            LabelImplicitly(labels, first, number);
        }
    }

    private Condition ReadEdgeLabel(HoaLabels labels, Condition? stateLabel, bool isImplicit)
    {
        var token = cursor.Current;
        var label = labels.ReadLabel();
        if (label is null && token.Kind != HoaTokenKind.Number)
        {
            throw cursor.Expected("an edge, 'State:' or '--END--'");
        }

        if (label is not null && stateLabel is not null)
        {
            throw cursor.Malformed(token, "A state with a label cannot have edges with labels.");
        }

        label ??= stateLabel;
        return isImplicit == (label is null)
            ? label ?? Condition.True
            : throw cursor.Malformed(token, "Either all edges of a state have labels, or none has.");
    }

    private void LabelImplicitly(HoaLabels labels, int first, HoaToken state)
    {
        if (edges.Count - first != labels.Valuations)
        {
            throw cursor.Malformed(state, Text.Invariant(
                $"With no labels, a state needs one edge for each valuation: 2^{names.Count}, but this one has {edges.Count - first}."));
        }

        for (var i = first; i < edges.Count; i++)
        {
            edges[i] = edges[i] with { Guard = labels.Implicit(i - first) };
        }
    }

    private int ReadState()
    {
        var token = cursor.Current;
        var state = cursor.Index("state", declaredStates ?? int.MaxValue);
        if (state >= TranslationLimits.States)
        {
            throw cursor.Error(
                HoaCodes.TooLarge, token, $"An automaton may have at most {Text.Count(TranslationLimits.States, "state")}.");
        }

        if (cursor.Sees("&"))
        {
            throw cursor.Error(
                HoaCodes.UnsupportedFeature,
                cursor.Current,
                "Alternation (a conjunction of states) is not supported. "
                + "Convert the automaton first, for example with Spot's 'autfilt --tgba'.");
        }

        mentioned.TryAdd(state, token);
        return state;
    }

    private HashSet<int> ReadMarks(HoaAcceptance sets)
    {
        var marks = new HashSet<int>();
        if (cursor.Take("{"))
        {
            while (!cursor.Take("}"))
            {
                marks.Add(cursor.Index("acceptance set", sets.Declared));
            }
        }

        return marks;
    }

    // A lost state or a second automaton would silently leave violations out, so both are refused.
    private void ReadEnd()
    {
        if (!cursor.Take("--END--"))
        {
            throw cursor.Expected("'State:' or '--END--'");
        }

        if (cursor.Current.Kind != HoaTokenKind.End)
        {
            throw cursor.Malformed(cursor.Current, "The file goes on after '--END--'. It must hold exactly one automaton.");
        }

        foreach (var (state, token) in mentioned)
        {
            if (!defined.Contains(state))
            {
                throw cursor.Malformed(token, Text.Invariant($"State {state} is used here, but no 'State: {state}' defines it."));
            }
        }
    }
}
