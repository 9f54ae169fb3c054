using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Diagrams;

/// <summary>
/// Finds where a hidden variable is dead: at some values of another variable, such as a program counter, every run assigns it before it
/// reads it. A set that takes all its values there has fewer nodes, and its states have the same futures as before.
/// </summary>
internal sealed class DeadVariables
{
    private const int MostValues = 64;

    private readonly Model model;
    private readonly Allowance allowance;
    private readonly ValueRange[] types;

    /// <summary>The commands and the faults, with what each reads.</summary>
    private readonly (Condition Guard, ImmutableArray<Assignment> Assignments, SortedSet<int> Reads)[] users;

    private DeadVariables(Model model, Allowance allowance)
    {
        (this.model, this.allowance, types) = (model, allowance, ValueRange.Box(model.Variables));
        users =
        [
            // Stuttering reads nothing that the other guards do not.
            .. model.Commands.Select(c => (c.IsIdle ? Condition.True : c.Guard, c.Assignments))
                .Concat(model.Faults.Select(fault => (fault.When, ImmutableArray<Assignment>.Empty)))
                .Select(user => (user.Item1, user.Item2, Reads(user.Item1, user.Item2))),
        ];
    }

    /// <summary>Steps that give a variable any value of its type where it is dead.</summary>
    public static List<(Condition Where, Assignment Forget)> Find(Model model, Allowance allowance)
    {
        var search = new DeadVariables(model, allowance);
        return [.. Enumerable.Range(0, model.Variables.Length).Where(search.IsSmall).SelectMany(search.By)];
    }

    private static SortedSet<int> Reads(Condition guard, IEnumerable<Assignment> assignments) =>
        Columns.In([guard], assignments.SelectMany(assignment => new[] { assignment.Low, assignment.High }));

    private bool IsSmall(int variable) => types[variable].Span < MostValues && !model.Variables[variable].IsInput;

    private IEnumerable<(Condition, Assignment)> By(int counter)
    {
        // What a command reads without asking the counter is live at all its values.
        allowance.Spend(users.Length);
        var candidates = users.Where(user => user.Reads.Contains(counter)).SelectMany(user => user.Reads)
            .Where(v => v >= model.ObservedCount && v != counter && IsSmall(v)).ToHashSet();
        candidates.ExceptWith(users.Where(user => !user.Reads.Contains(counter)).SelectMany(user => user.Reads));
        if (candidates.Count == 0)
        {
            yield break;
        }

        var (least, count) = (types[counter].Low!.Value, (int)types[counter].Span!.Value + 1);
        var live = LiveAt([.. Enumerable.Range(0, count).Select(a => MovesAt(counter, least + a))]);
        foreach (var v in candidates.Order())
        {
            var dead = Enumerable.Range(0, count).Where(a => !live[a].Contains(v));
            var where = Condition.Any(dead.Select(a => Condition.Equal(Expr.Variable(counter), Expr.Number(least + a))));
            if (where != Condition.False)
            {
                yield return (where, new Assignment(v, Expr.Number(types[v].Low!.Value), Expr.Number(types[v].High!.Value)));
            }
        }
    }

    private HashSet<int>[] LiveAt(List<Jump>[] moves)
    {
        var live = Array.ConvertAll(moves, from => from.SelectMany(move => move.Reads).ToHashSet());
        for (var hasGrown = true; hasGrown;)
        {
            hasGrown = false;
            for (var a = 0; a < moves.Length; a++)
            {
                var later = moves[a].SelectMany(move => move.Targets.SelectMany(b => live[b].Except(move.Assigned))).ToList();
                allowance.Spend(1 + later.Count);
                hasGrown |= !live[a].IsSupersetOf(later);
                live[a].UnionWith(later);
            }
        }

        return live;
    }

    private List<Jump> MovesAt(int counter, BigInteger value)
    {
        var (read, moves) = (Substitution.Of(counter, value), new List<Jump>());
        foreach (var user in users.Where(user => user.Reads.Contains(counter) || user.Assignments.Any(a => a.Variable == counter)))
        {
            allowance.Spend(8L * user.Guard.Size);
            var guard = read.In(user.Guard);
            if (guard != Condition.False)
            {
                var assignments = user.Assignments.Select(a => new Assignment(a.Variable, read.InAny(a.Low), read.InAny(a.High))).ToList();
                var targets = assignments.Where(a => a.Variable == counter).SelectMany(Targets);
                moves.Add(new Jump(Reads(guard, assignments), [.. assignments.Select(a => a.Variable)], [.. targets]));
            }
        }

        return moves;
    }

    /// <summary>The values that it may give, counted from the least of the type.</summary>
    private IEnumerable<int> Targets(Assignment assignment)
    {
        if (assignment is { IsExact: true, Low: Expr.Conditional choice })
        {
            return new[] { choice.Then, choice.Else }.SelectMany(branch => Targets(Assignment.Exactly(assignment.Variable, branch)));
        }

        var (type, range) = (types[assignment.Variable], RangeAnalysis.Between(assignment.Low, assignment.High, types));
        return Enumerable.Range(0, (int)type.Span!.Value + 1).Where(a => range.Contains(type.Low!.Value + a));
    }

    private sealed record Jump(SortedSet<int> Reads, int[] Assigned, int[] Targets);
}
