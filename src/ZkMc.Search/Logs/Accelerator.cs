using ZkMc.Logic;
using ZkMc.Search.Counterexamples;
using ZkMc.Search.Traces;
using Row = System.Collections.Immutable.ImmutableArray<System.Numerics.BigInteger?>;

namespace ZkMc.Search.Logs;

/// <summary>
/// Takes at once all rounds of steps that a wait has just taken twice, so that a long wait costs what a short one does.
/// </summary>
internal sealed class Accelerator(Model model, Stepper stepper, Effort effort)
{
    private const int LongestHistory = 4_096, MostBodies = 4, MostSplits = 256, UnitsPerMove = 64;

    /// <summary>A scheduler can follow a repeat only if each group is enabled alike in all its rounds.</summary>
    private readonly Condition[] groups = model.GroupsEnabled();

    public IEnumerable<Link> From(Visit visit, Row row)
    {
        // A look back costs its length, so the longer ones are rare.
        if (visit.Strides < 2 || (visit.Strides > 8 && !BitOperations.IsPow2(visit.Strides)))
        {
            return [];
        }

        var place = visit.States.Anchor;
        List<Segment> latestFirst = [.. visit.Backwards(place).TakeWhile(s => s.IsWaiting).Take(LongestHistory).Select(s => s.Segment)];
        effort.Spend(UnitsPerMove * latestFirst.Count / 8);
        return Bodies(latestFirst).Take(MostBodies).Select(body => Repeat(visit.States, place, body, row)).OfType<Link>();
    }

    private static IEnumerable<ImmutableArray<Segment>> Bodies(List<Segment> latestFirst)
    {
        var periods = new List<int>();
        for (var period = 1; 2 * period <= latestFirst.Count; period++)
        {
            if (Recurs(period, period) && !periods.Exists(shorter => period % shorter == 0 && Recurs(shorter, period - shorter)))
            {
                periods.Add(period);
                ImmutableArray<Segment> body = [.. latestFirst.Take(period).Reverse()];
                if (Array.Exists(Vectors.Sum(body), change => !change.IsZero))
                {
                    yield return body;
                }
            }
        }

        bool Recurs(int period, int length) => Enumerable.Range(0, length).All(i => latestFirst[i].IsSameAs(latestFirst[i + period]));
    }

    /// <summary>Narrows the states and the rounds, around the first round from one place, until the model permits them all.</summary>
    private Link.Rounds? Repeat(StateSet states, BigInteger[] place, ImmutableArray<Segment> body, Row row)
    {
        var (starts, counter) = (states.With(new Axis(Vectors.Sum(body), new ValueRange(0, null))), states.Axes.Length);
        for (var splits = 0; splits < MostSplits && !starts.Axes[counter].Range.IsPoint; splits++)
        {
            var permits = Permits(starts, body, row, counter + 1, out var doubt);
            if (permits == true)
            {
                return new Link.Rounds(new Tidied(starts.With(counter, starts.Axes[counter].Range + ValueRange.Point(1))), body);
            }

            if (permits == false || doubt is not var (axis, first, second))
            {
                break;
            }

            starts = starts.With(axis, first.Contains(axis == counter ? 0 : place[axis]) ? first : second);
        }

        return null;
    }

    /// <summary>The rounds of an inner repeat are further axes, which must not be split: all those rounds are taken.</summary>
    private bool? Permits(StateSet states, ImmutableArray<Segment> segments, Row row, int splittable, out Split? doubt)
    {
        doubt = null;
        foreach (var segment in segments)
        {
            bool? permits;
            if (segment is Repeat repeat)
            {
                var rounds = new Axis(repeat.Round.ToArray(), new ValueRange(0, repeat.Times - 1));
                permits = Permits(states.With(rounds), repeat.Body, row, splittable, out doubt);
            }
            else
            {
                var reader = new SetReader(states, splittable);
                permits = effort.Spend(UnitsPerMove) ? Permits(reader, states, (Move)segment, row) : false;
                doubt = reader.Doubt;
            }

            if (permits != true)
            {
                return permits;
            }

            states = states.Shifted(segment.Change);
        }

        return true;
    }

    private bool? Permits(SetReader reader, StateSet states, Move move, Row row)
    {
        var permits = move.Command is null ? false : reader.Holds(move.Command.Guard);
        foreach (var assignment in move.Command?.Assignments ?? [])
        {
            var value = states.ValueOf(assignment.Variable) + move.Change[assignment.Variable];
            permits = permits == true ? reader.Allows(assignment, value) : permits;
            permits = permits == true ? stepper.Fits(reader, assignment.Variable, value, row) : permits;
        }

        return permits == true && !Array.TrueForAll(groups, enabled => reader.Holds(enabled) is not null) ? null : permits;
    }
}
