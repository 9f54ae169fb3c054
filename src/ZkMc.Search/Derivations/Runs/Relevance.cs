using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>
/// Finds the variables that the rest of a run depends on, as a compiler finds those that are live. A case of the certificate says
/// nothing of the others, so it costs no rows to follow them.
/// </summary>
internal sealed class Relevance(CompiledMachine machine)
{
    // A definition is one object however often it is used, and is walked once.
    private readonly Dictionary<object, BigInteger> reads = new(ReferenceEqualityComparer.Instance);

    private readonly BigInteger inputs = Union(machine.Machine.Ports.Inputs.Select(Only));

    /// <summary>A set of variables has bit v for variable v.</summary>
    public static bool Has(BigInteger set, int variable) => !(set & Only(variable)).IsZero;

    /// <summary>The command's number, or null if the machine idles there.</summary>
    public static int? CommandOf(CompiledMachine machine, Stride stride)
    {
        var commands = machine.Model.Commands;
        var number = stride.LastCommand is { } command ? commands.IndexOf(command, 0, ReferenceEqualityComparer.Instance) : -1;
        return number >= 0 && !commands[number].IsIdle ? number : null;
    }

    /// <summary>For each station, the variables that matter before its step and after it.</summary>
    /// <param name="stations">Those of a run.</param>
    /// <param name="keepsCounters">Whether a variable also matters wherever it changes with the rounds of nested repeats.</param>
    /// <param name="cancellation">Stops the work.</param>
    public (BigInteger Before, BigInteger After)[] Along(List<Station> stations, bool keepsCounters, CancellationToken cancellation)
    {
        var sets = new (BigInteger Before, BigInteger After)[stations.Count];
        for (var hasGrown = true; hasGrown;)
        {
            hasGrown = false;
            for (var i = stations.Count - 1; i >= 0; i--)
            {
                cancellation.ThrowIfCancellationRequested();
                var (stride, after) = (stations[i].Stride, Union(stations[i].Next.Select(next => sets[next].Before)));
                var before = Reads(stride.Edge.Guard) | Before(CommandOf(machine, stride), after & ~inputs);
                before |= keepsCounters ? Counters(stations[i]) : 0;
                hasGrown |= before != sets[i].Before;
                sets[i] = (before, after);
            }
        }

        return sets;
    }

    private static BigInteger Only(int variable) => BigInteger.One << variable;

    private static BigInteger Union(IEnumerable<BigInteger> sets) => sets.Aggregate(BigInteger.Zero, (union, set) => union | set);

    private static BigInteger Counters(Station station) =>
        station.Lasts.Length < 2 ? 0 : Union(station.State.Index().Where(v => !v.Item.IsConstant).Select(v => Only(v.Index)));

    /// <summary>What fixes the machine's outputs for these variables, once the move is given.</summary>
    private BigInteger Before(int? command, BigInteger outputs)
    {
        if (outputs.IsZero)
        {
            return outputs;
        }

        if (command is not { } number)
        {
            return outputs | Union(machine.Model.WrittenCommands().Select(Enabling));
        }

        // With no choice to point at a command, the first enabled one runs.
        var first = machine.Machine.Ports.Choices == 0 ? 0 : number;
        return Union(machine.Model.Commands[first..(number + 1)].Select(rival => Enabling(rival) | Sources(rival, outputs)));
    }

    private BigInteger Enabling(Command command) =>
        Reads(command.Guard) | Union(MachineCompiler.Chosen(machine.Model, command).Select(any => Reads(any.Low) | Reads(any.High)));

    private BigInteger Sources(Command command, BigInteger outputs) =>
        (outputs & ~Union(command.Assignments.Select(a => Only(a.Variable))))
        | Union(command.Assignments.Where(a => Has(outputs, a.Variable)).Select(a => Reads(a.Low)));

    private BigInteger Reads(object? node)
    {
        if (node is null)
        {
            return BigInteger.Zero;
        }

        if (!reads.TryGetValue(node, out var set))
        {
            reads[node] = set = Union(node is Expr.Affine affine
                ? affine.Form.Terms.ToArray().Select(term => Only(term.Column))
                : Parts.Of(node).Select(Reads));
        }

        return set;
    }
}
