namespace ZkMc.Escrow;

/// <summary>
/// Visits the reachable states of committed polyhedra one by one. It shares no code with the searches, so it can check their word.
/// </summary>
internal sealed class StateWalk(OpenedPolyhedra system, CancellationToken cancellation)
{
    /// <summary>In values and terms read. It bounds the memory too.</summary>
    private const long Allowance = 200_000_000;

    private const int MostValuesKept = 8_000_000;

    private readonly int width = system.Variables.Length;
    private long work;

    private bool IsSpent => work > Allowance;

    /// <param name="model">The same steps as commands, from <see cref="OpenedModel.From"/>.</param>
    /// <returns>True only if it has seen a step from every reachable state.</returns>
    public bool NeverStops(Model model)
    {
        var seen = new HashSet<BigInteger[]>(EqualityComparer<BigInteger[]>.Create((a, b) => a.AsSpan().SequenceEqual(b), HashOf));
        var open = new Queue<BigInteger[]>();
        if (!system.Initial.All(initial => Visit(PointsOf(initial, []))))
        {
            return false;
        }

        while (open.TryDequeue(out var state))
        {
            cancellation.ThrowIfCancellationRequested();
            work += model.Commands.Sum(command => (long)command.Guard.Size);
            var enabled = model.Commands.Where(command => IsEnabled(command, state)).ToList();
            if (enabled.Count == 0 || !enabled.TrueForAll(command => Visit(Successors(command, state, state, 0))))
            {
                return false;
            }
        }

        return true;

        // A null stands for infinitely many states, or for more than there is work for.
        bool Visit(IEnumerable<BigInteger[]?> states)
        {
            foreach (var state in states)
            {
                work += 8 + width;
                if (state is null || IsSpent || (long)seen.Count * (width + 4) > MostValuesKept)
                {
                    return false;
                }

                if (seen.Add(state))
                {
                    open.Enqueue(state);
                }
            }

            return true;
        }
    }

    private static int HashOf(BigInteger[] state) => state.Aggregate(0, HashCode.Combine);

    private static bool IsEnabled(Command command, BigInteger[] state) => command.Guard.Holds(state)
        && command.Assignments.All(a => a.Low is null || a.High is null || a.Low.Evaluate(state) <= a.High.Evaluate(state));

    private static IEnumerable<BigInteger[]?> Successors(Command command, BigInteger[] before, BigInteger[] after, int assigned)
    {
        if (assigned == command.Assignments.Length)
        {
            return [after];
        }

        var (variable, low, high) = command.Assignments[assigned];
        return low is null || high is null ? [null] : Between(low.Evaluate(before), high.Evaluate(before)).SelectMany(value =>
            Successors(command, before, [.. after[..variable], value, .. after[(variable + 1)..]], assigned + 1));
    }

    private static IEnumerable<BigInteger> Between(BigInteger low, BigInteger high)
    {
        for (var value = low; value <= high; value++)
        {
            yield return value;
        }
    }

    /// <summary>The integer points that start with the values chosen, to which the region is already confined.</summary>
    private IEnumerable<BigInteger[]?> PointsOf(Polyhedron region, BigInteger[] chosen)
    {
        cancellation.ThrowIfCancellationRequested();
        work += 16 * region.Size;
        if (region.IsEmpty())
        {
            return IsSpent ? [null] : [];
        }

        if (chosen.Length == width)
        {
            return [chosen];
        }

        var axis = Form.Variable(chosen.Length);
        var (low, high) = (-Simplex.UpperBound(region.Forms.AsSpan(), -axis), Simplex.UpperBound(region.Forms.AsSpan(), axis));
        return low is null || high is null || IsSpent
            ? [null]
            : Between(low.Value, high.Value).SelectMany(value => PointsOf(region.And(axis - value).And(-axis + value), [.. chosen, value]));
    }
}
