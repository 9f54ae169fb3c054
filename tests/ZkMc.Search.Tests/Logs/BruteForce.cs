using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Tests.Logs;

/// <summary>Follows a log through a finite model, one state at a time.</summary>
internal sealed class BruteForce(Model model)
{
    private static readonly EqualityComparer<BigInteger[]> Same = EqualityComparer<BigInteger[]>.Create(
        (a, b) => a.SequenceEqual(b), state => state.Aggregate(0, (hash, value) => (31 * hash) + (int)value));

    private readonly Dictionary<BigInteger[], List<BigInteger[]>> successors = new(Same);

    public List<BigInteger[]> Initial => field ??= [.. Points(Circuits.InitialStates.Limits(model)
        .Select((limit, v) => new ValueRange(limit.Low, limit.High).Meet(ValueRange.Of(model.Variables[v].Type))).ToArray())
        .Where(state => model.Init.Holds(state))];

    public List<BigInteger[]> After(BigInteger[] state)
    {
        if (!successors.TryGetValue(state, out var next))
        {
            var boxes = model.Commands.Select(command => Semantics.Targets(command, state)).OfType<ValueRange[]>().ToList();
            successors[state] = next = boxes.Count == 0 && model.Deadlock == DeadlockMode.Stutter
                ? [state]
                : [.. boxes.SelectMany(Points).Where(target => Semantics.OutOfRange(model, target) < 0).Distinct(Same)];
        }

        return next;
    }

    /// <summary>The first row that no run reaches; null if some run follows them all.</summary>
    public int? StuckAt(RunLog log)
    {
        var states = Initial;
        for (var t = 0; t < log.Rows.Length; t++)
        {
            var seen = states.Where(state => LooksLike(log.Rows[t], state)).ToHashSet(Same);
            for (var pending = new Queue<BigInteger[]>(log.Kind == RowKind.Changes ? seen : []); pending.TryDequeue(out var state);)
            {
                After(state).Where(next => LooksLike(log.Rows[t], next) && seen.Add(next)).ToList().ForEach(pending.Enqueue);
            }

            if (seen.Count == 0)
            {
                return t;
            }

            states = [.. seen.SelectMany(After)];
        }

        return null;
    }

    /// <summary>The log of a random run in which inputs seldom move, with some columns and cells left out.</summary>
    public RunLog Record(Random random, RowKind kind, int steps)
    {
        var (rows, state) = (new List<ImmutableArray<BigInteger?>>(), Initial[random.Next(Initial.Count)]);
        var isLogged = Enumerable.Range(0, model.ObservedCount).Select(_ => random.Next(6) > 0).ToArray();
        for (var step = 0; step < steps && state is not null; step++)
        {
            ImmutableArray<BigInteger?> row = [.. isLogged.Select((logged, v) => logged ? state[v] : (BigInteger?)null)];
            if (kind == RowKind.Steps || rows.Count == 0 || !row.SequenceEqual(rows[^1]))
            {
                rows.Add(row);
            }

            var calm = After(state).FindAll(next => model.Variables.Index().All(v => !v.Item.IsInput || next[v.Index] == state[v.Index]));
            var options = calm.Count > 0 && random.Next(20) > 0 ? calm : After(state);
            state = options.Count == 0 ? null : options[random.Next(options.Count)];
        }

        return Followed.LogOf(kind, rows.Select(row => random.Next(10) > 0 ? row : row.SetItem(random.Next(row.Length), null)));
    }

    /// <summary>With one cell changed, or one row dropped or doubled.</summary>
    public RunLog Change(Random random, RunLog log)
    {
        var (t, v) = (random.Next(log.Rows.Length), random.Next(model.ObservedCount));
        var type = model.Variables[v].Type;
        return Followed.LogOf(log.Kind, random.Next(4) switch
        {
            0 when log.Rows.Length > 1 => log.Rows.RemoveAt(t),
            1 => log.Rows.Insert(t, log.Rows[random.Next(log.Rows.Length)]),
            _ => log.Rows.SetItem(t, log.Rows[t].SetItem(v, random.Next((int)type.Min, (int)type.Max + 1))),
        });
    }

    private static bool LooksLike(ImmutableArray<BigInteger?> row, BigInteger[] state) =>
        row.Index().All(cell => cell.Item is null || cell.Item == state[cell.Index]);

    private static IEnumerable<BigInteger[]> Points(ValueRange[] box) => box.Aggregate(
        (IEnumerable<BigInteger[]>)[[]],
        (points, range) => points.SelectMany(point =>
            Enumerable.Range((int)range.Low.Value, (int)range.Span.Value + 1).Select(value => (BigInteger[])[.. point, value])));
}
