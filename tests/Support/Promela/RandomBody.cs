using static System.FormattableString;

namespace ZkMc.Testing;

/// <summary>The random statements of one process, one to a line.</summary>
/// <param name="dice">Makes the choices.</param>
/// <param name="data">What it can see.</param>
/// <param name="pipes">Its channels.</param>
/// <param name="asserts">Whether it may have assertions.</param>
internal sealed class RandomBody(Choices dice, RandomData data, List<Pipe> pipes, bool asserts)
{
    private bool isAtomic;
    private bool isInLoop;

    /// <summary>The number of the first label that is still to come.</summary>
    private int ahead;

    /// <summary>Each stands before a statement that is in no other.</summary>
    public List<string> Labels { get; } = dice.Some(1, 3, i => Invariant($"L{i}"));

    /// <summary>Whether it needs the local <c>i</c> for a loop.</summary>
    public bool Counts { get; private set; }

    /// <summary>Most processes go round for ever, by a <c>goto</c> or in a last loop.</summary>
    public List<string> Write()
    {
        var (lines, ending) = (new List<string>(), dice.Next(5));
        foreach (var (i, label) in Labels.Index())
        {
            ahead = i + 1;
            var statement = ending < 2 && ahead == Labels.Count ? Loop(2, ends: false) : Statement(2);

            // SPIN takes a jump to a d_step for one into it. And a process that blocks at once would leave little to compare.
            var isWrapped = statement[0] == "d_step {" || (statement[0] != "do" && dice.OneIn(2));
            lines.Add($"{label}:");
            lines.AddRange(isWrapped ? Block("if", [.. Option(statement), .. Option([$"{data.NewAssignment()};"])], "fi") : statement);
            lines.AddRange(dice.OneIn(3) ? [ending == 4 && !dice.OneIn(3) ? $"{data.NewCount()};" : $"{data.NewAssignment()};"] : []);
        }

        return ending is 2 or 3 ? [.. lines, $"{data.NewAssignment()};", $"goto {dice.Pick(Labels)};"] : lines;
    }

    private static List<string> Block(string open, IEnumerable<string> lines, string close) =>
        [open, .. lines.Select(line => $"  {line}"), $"{close};"];

    private static IEnumerable<string> Option(IEnumerable<string> lines) => lines.Select(line => $"  {line}").Prepend("::");

    private List<string> Sequence(int depth, int least, int most) => [.. dice.Some(least, most, _ => Statement(depth)).SelectMany(s => s)];

    private List<string> Statement(int depth) => dice.Next(depth > 0 ? 24 : 12) switch
    {
        0 when asserts => [$"assert({data.NewCondition()} || {data.NewCondition()});"],
        1 => [dice.OneIn(3) ? dice.Pick("skip;", "timeout;") : $"{data.NewGuard()};"],
        2 or 3 or 4 => [$"{data.NewTransfer()};"],
        < 12 => [$"{data.NewAssignment()};"],
        < 16 => Block("if", Options(depth - 1), "fi"),
        < 20 => Atomic(depth - 1),
        20 or 21 => Block("d_step {", [.. First(), .. dice.Some(1, 2, _ => Unblocking(1)).SelectMany(s => s)], "}"),
        22 when !isAtomic => Loop(depth, ends: true),
        _ => Counted(depth - 1),
    };

    private List<string> Atomic(int depth)
    {
        var wasAtomic = isAtomic;
        var wasInLoop = isInLoop;
        (isAtomic, isInLoop) = (true, isInLoop && !wasAtomic);
        List<string> lines = [.. Sequence(depth, 2, 3), .. dice.OneIn(6) ? Jump() : []];
        (isAtomic, isInLoop) = (wasAtomic, wasInLoop);
        return Block("atomic {", lines, "}");
    }

    private List<string> Loop(int depth, bool ends)
    {
        var wasInLoop = isInLoop;
        isInLoop = ends || dice.OneIn(3);
        List<string> lines = [.. Options(depth - 1), .. ends ? Option(dice.OneIn(3) ? ["break;"] : [$"{data.NewGuard()};", "break;"]) : []];
        isInLoop = wasInLoop;
        return Block("do", lines, "od");
    }

    private List<string> Counted(int depth)
    {
        if (Counts)
        {
            return [$"{data.NewAssignment()};"];
        }

        Counts = true;
        return dice.OneIn(2) ? ["select (i : 0 .. 2);", $"{data.NewAssignment().Split(" = ")[0].TrimEnd('+', '-')} = i;"]
            : Block("for (i : 1 .. 2) {", Sequence(depth, 1, 2), "}");
    }

    /// <summary>SPIN frowns on an <c>else</c> beside a send, a receive or another <c>else</c>, so its siblings start plainly.</summary>
    private List<string> Options(int depth)
    {
        var hasElse = dice.OneIn(3);
        var options = dice.Some<List<string>>(hasElse ? 1 : 2, hasElse ? 2 : 3, _ => hasElse
            ? [$"{data.NewCondition()};", .. Sequence(depth, 0, 1)]
            : [.. dice.OneIn(3) ? [$"{data.NewTransfer()};"] : Statement(depth), .. Sequence(depth, 0, 1)]);
        if (hasElse || dice.OneIn(3))
        {
            options.Insert(dice.Next(options.Count + 1), [hasElse ? "else;" : "timeout;", .. Sequence(depth, 0, 1)]);
        }

        return [.. options.SelectMany(option => Option([.. option, .. dice.OneIn(8) ? Jump() : []]))];
    }

    /// <summary>A jump back from an atomic sequence could keep it from ever ending.</summary>
    private List<string> Jump() =>
        isInLoop && dice.OneIn(2) ? ["break;"]
        : (isAtomic ? Labels[ahead..] : Labels) is [_, ..] targets ? [$"goto {dice.Pick(targets)};"]
        : [];

    /// <summary>Only the first statement of a <c>d_step</c> may block, and none may be a rendezvous.</summary>
    private List<string> First() => dice.Next(4) switch
    {
        0 => [$"{data.NewGuard()};"],
        1 when dice.Pick(pipes) is { Capacity: > 0 } pipe => [$"{(dice.OneIn(2) ? data.NewSend(pipe) : data.NewReceive(pipe))};"],
        _ => [],
    };

    private List<string> Unblocking(int depth)
    {
        if (depth == 0 || !dice.OneIn(3))
        {
            return [$"{data.NewAssignment()};"];
        }

        var guards = dice.Some(1, 2, _ => data.NewCondition());
        guards.Insert(dice.Next(guards.Count + 1), dice.Pick("else", "else", "true"));
        return Block("if", guards.SelectMany(guard => Option([$"{guard};", .. Unblocking(depth - 1)])), "fi");
    }
}
