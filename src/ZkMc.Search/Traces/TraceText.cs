using System.Text;
using ZkMc.Logic;
using ZkMc.Search.Traces;
using static ZkMc.Logic.Text;

namespace ZkMc.Search;

/// <summary>Prints a trace for people: a line gives the numbers of the states that it reaches, the command, and what has changed.</summary>
internal sealed class TraceText
{
    public const int DefaultMaxLines = 400;

    /// <summary>A longer description of a step pushes its own changes to the right, and not those of every line.</summary>
    private const int WidestStep = 40, WidestStepOfProcess = 64;

    private readonly List<Row> rows = [];
    private readonly ImmutableArray<Variable> variables;
    private readonly int[] inputs;
    private readonly int maxLines;
    private BigInteger[] state;
    private BigInteger index;

    private TraceText(Trace trace, int maxLines)
    {
        (variables, state, this.maxLines) = (trace.Variables, [.. trace.Start], maxLines);
        inputs = [.. Enumerable.Range(0, variables.Length).Where(v => variables[v].IsInput)];
    }

    /// <summary>Lines that each end in a line feed. A prefix or a loop that folds to more than the most lines loses its middle.</summary>
    public static string Render(Trace trace, int maxLines = DefaultMaxLines)
    {
        var text = new TraceText(trace, maxLines);
        text.rows.Add(new Row("0", "initial state", text.Changes(null)));
        text.Add(trace.Prefix);
        if (trace.LoopStart is { } loopStart)
        {
            text.rows.Add(new Row("", $"loop, {(trace.ServesGroups ? "fair to every group, " : "")}repeated for ever:", ""));
            text.Add(trace.Loop);
            var closing = trace.Drifts ? $"with {DescribeDrift(trace)}, and each further round adds the same" : "again";
            text.rows.Add(new Row("", Invariant($"state {text.index} is state {loopStart} {closing}"), ""));
        }
        else
        {
            var verdict = trace.IsAskedFor ? "the formula is now met, whatever follows" : "the property is now broken, whatever follows";
            text.rows.Add(new Row("", trace.RangeError?.Message ?? verdict, ""));
        }

        return text.Layout() + string.Concat(trace.Fairness?.Lines().Select(line => $"{line}\n") ?? []);
    }

    /// <summary>"n + 1, debt - 2".</summary>
    public static string DescribeDrift(Trace trace) => string.Join(", ", trace.Drift()
        .Select(drift => Invariant($"{drift.Variable.Name} {(drift.Amount.Sign < 0 ? '-' : '+')} {BigInteger.Abs(drift.Amount)}")));

    private static string Describe(TraceLine line)
    {
        var what = !line.Cycle.IsEmpty ? $"{{ {string.Join("; ", line.Cycle.Select(Describe))} }}"
            : line.Command is not { IsIdle: false } command ? "stutter: no command is enabled"
            : command.Step ?? Invariant($"[{command.Label}] line {command.At.Line}");
        return line.Times.IsOne ? what : Invariant($"{what}, {line.Times:N0} times");
    }

    private void Add(ImmutableArray<Segment> segments)
    {
        var lines = TraceLine.Fold(segments, inputs);
        var (head, tail) = lines.Count > maxLines ? (maxLines / 2, lines.Count - (maxLines / 2)) : (lines.Count, lines.Count);
        lines[..head].ForEach(line => Add(Describe(line), line.Segments));
        if (head < tail)
        {
            Add("steps left out", [.. lines[head..tail].SelectMany(line => line.Segments)]);
        }

        lines[tail..].ForEach(line => Add(Describe(line), line.Segments));
    }

    private void Add(string step, ImmutableArray<Segment> segments)
    {
        var (before, first) = (state, index + 1);
        (state, index) = (Vectors.After(state, segments), index + Segment.StepsOf(segments));
        rows.Add(new Row(first == index ? Invariant($"{index}") : Invariant($"{first}..{index}"), step, Changes(before)));
    }

    /// <summary>The inputs stand apart, since the command did not set them, and it is the next one that reads them.</summary>
    private string Changes(BigInteger[]? before)
    {
        var (own, given) = (Changes(before, ofInputs: false), Changes(before, ofInputs: true));
        return given.Length == 0 ? own : own.Length == 0 ? $"input {given}" : $"{own}; input {given}";
    }

    private string Changes(BigInteger[]? before, bool ofInputs) => string.Join(", ", Enumerable.Range(0, state.Length)
        .Where(v => variables[v].IsInput == ofInputs).Select(v => Change(v, before)).OfType<string>().Distinct());

    private string? Change(int v, BigInteger[]? before)
    {
        if (variables[v].Shown is not { } show)
        {
            return before?[v] == state[v] ? null : $"{variables[v].Name} = {variables[v].Type.Show(state[v])}";
        }

        var text = show(state);
        return before is not null && show(before) == text ? null : text;
    }

    private string Layout()
    {
        var numbers = rows.Max(row => row.States.Length);
        var widest = variables.Any(variable => variable.Shown is not null) ? WidestStepOfProcess : WidestStep;
        var steps = rows.Max(row => row.Changes.Length > 0 && row.Step.Length <= widest ? row.Step.Length : 0);
        var text = new StringBuilder();
        foreach (var row in rows)
        {
            text.Append($"{row.States.PadLeft(numbers)}  {row.Step.PadRight(steps)}  {row.Changes}".TrimEnd()).Append('\n');
        }

        return text.ToString();
    }

    private sealed record Row(string States, string Step, string Changes);
}
