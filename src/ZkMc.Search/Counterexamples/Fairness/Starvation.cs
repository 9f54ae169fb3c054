using ZkMc.Logic;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Counterexamples;

/// <summary>A command that is enabled in every round of a loop, and makes none of its steps.</summary>
/// <param name="Command">Its place among the model's commands.</param>
/// <param name="StaysEnabled">Whether it is enabled in every state of the loop.</param>
/// <param name="Changed">For each variable, whether some step of the loop changes it.</param>
internal sealed record Starvation(int Command, bool StaysEnabled, bool[] Changed)
{
    /// <summary>Moves times commands times variables. A loop past this gets no advice.</summary>
    private const long MostWork = 20_000_000;

    /// <summary>Those that stay enabled come first.</summary>
    public static List<Starvation> In(Model model, Trace trace, CancellationToken cancellation)
    {
        if ((BigInteger)Segment.SizeOf(trace.Loop) * model.Commands.Length * model.Variables.Length > MostWork)
        {
            return [];
        }

        var steps = Segment.FirstRounds(trace.EndOfPrefix(), trace.Loop).ToList();
        bool[] changed = [.. model.Variables.Select((_, v) => steps.Exists(step => !step.Move.Change[v].IsZero))];
        var found = new List<Starvation>();
        foreach (var (index, command) in model.Commands.Index().Where(entry => model.WrittenAssignments(entry.Item).Any()))
        {
            cancellation.ThrowIfCancellationRequested();
            var enabled = command.Enabled();
            var chances = steps.FindAll(step => enabled.Holds(step.From));
            if (chances.Count == 0 || chances.Exists(step => Semantics.Permits(model, command, step.From, step.Move.After(step.From))))
            {
                continue;
            }

            // Only first rounds have been looked at. A replay that watches the guard shows whether the others are like them.
            var isSteady = new Replay(new Product(model, Property.Never("enabled", null, "", enabled)), cancellation).PermitsLoop(trace);
            if (isSteady || !trace.Drifts)
            {
                found.Add(new Starvation(index, isSteady && chances.Count == steps.Count, changed));
            }
        }

        return [.. found.OrderBy(starvation => !starvation.StaysEnabled)];
    }
}
