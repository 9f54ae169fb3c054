using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>Writes the stations of a run as cases of a certificate.</summary>
/// <param name="machine">Takes the steps.</param>
/// <param name="firstState">The number, among those of all claims, of the state 0 of the strides' automaton.</param>
/// <param name="budget">Bounds the comparison of cases.</param>
internal sealed class StationCases(CompiledMachine machine, int firstState, WorkBudget budget)
{
    private const int MostCases = RunCertificate.MostCases;

    private readonly Expr zero = Expr.Number(0);

    /// <summary>The case of a claim's start state, which leads to the first state of the run and of the automaton.</summary>
    public CertificateCase Start(int startState, ImmutableArray<BigInteger> first, int firstOfAutomaton, BigInteger relevant)
    {
        Expr[] state = [.. first.Select(Expr.Number)];
        return new(startState, Condition.True, [], Move(machine.ChoicesToStart(state, zero), state, relevant, firstOfAutomaton, false));
    }

    /// <summary>In the order of their priority. Null past the limit.</summary>
    public List<CertificateCase>? Write(List<Station> stations, (BigInteger Before, BigInteger After)[] relevant)
    {
        var all = stations.Zip(relevant, (station, sets) => (station, sets.Before, sets.After))
            .SelectMany(s => StateFamily.Of(s.station, Members(s.Before)).Select(family => (Family: family, s.After)))
            .Take(MostCases + 1)
            .ToList();
        if (all.Count > MostCases)
        {
            return null;
        }

        // A state may be met more than once. It must then take its least rank, or the step into it might not lower the rank.
        var families = all.OrderBy(pair => pair.Family.Ranks.Low)
            .DistinctBy(pair => (EdgeOf(pair.Family).From, pair.Family.Region, pair.Family.Rank - Expr.Number(pair.Family.Ranks.Low)))
            .ToList();
        var (cases, size) = (new List<CertificateCase>(), families.Count);
        foreach (var (i, (family, after)) in families.Index())
        {
            var rivals = families.Skip(i + 1).Select(pair => pair.Family)
                .TakeWhile(other => other.Ranks.Low < family.Ranks.High)
                .Where(other => EdgeOf(other).From == EdgeOf(family).From && family.MayLoseTo(other, budget))
                .ToList();
            if ((size += rivals.Count) > MostCases)
            {
                return null;
            }

            var loses = Condition.Any(rivals.Select(other => other.Region & Condition.Less(other.Rank, family.Rank)));
            cases.Add(new(firstState + EdgeOf(family).From, family.Region & !loses, [family.Rank], MoveOf(family, after)));
        }

        return cases;
    }

    private static Edge EdgeOf(StateFamily family) => family.Station.Stride.Edge;

    private ImmutableArray<int> Members(BigInteger set) =>
        [.. Enumerable.Range(0, machine.Model.Variables.Length).Where(v => Relevance.Has(set, v))];

    private ImmutableArray<Expr> MoveOf(StateFamily family, BigInteger relevant)
    {
        var stride = family.Station.Stride;
        Expr[] next = [.. family.Station.State.Select((value, v) =>
            Relevance.Has(relevant, v) ? family.ValueOf(value + stride.Change[v]) : zero)];

        // A scheduled machine takes its new patience from the choices even where it idles.
        int? idle = machine.Model.Schedule is null ? null : machine.Model.Commands.Length - 1;
        var choices = (Relevance.CommandOf(machine, stride) ?? idle) is { } command && !relevant.IsZero
            ? machine.ChoicesToRun(command, next, number => Expr.Number(number))
            : Enumerable.Repeat(zero, machine.Machine.Ports.Choices);
        return Move(choices, next, relevant, stride.Edge.To, stride.Edge.Fair);
    }

    private ImmutableArray<Expr> Move(IEnumerable<Expr> choices, Expr[] next, BigInteger relevant, int state, bool isFair) =>
    [
        .. choices,
        .. machine.Machine.Ports.Inputs.Select(v => Relevance.Has(relevant, v) ? next[v] : AnyValue(machine.Model.Variables[v].Type)),
        Expr.Number(firstState + state),
        Expr.Number(isFair ? 1 : 0),
    ];

    private Expr AnyValue(VariableType type) => type.Contains(0) ? zero : Expr.Number(type.Min);
}
