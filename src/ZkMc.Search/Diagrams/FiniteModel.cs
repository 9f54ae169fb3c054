using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Diagrams;

/// <summary>A scheduled model as the diagrams see it: with stuttering as a last command, and without the scheduler's patience.</summary>
internal sealed class FiniteModel
{
    public FiniteModel(Model scheduled)
    {
        var (patience, count) = (scheduled.Schedule?.Patience, scheduled.Variables.Length);
        Levelled = [.. Enumerable.Range(0, count).Where(v => v != patience)];
        var idle = scheduled.Idle ?? new Command(null, new SourceSpan(scheduled.File), scheduled.Stuck(), []) { IsIdle = true };
        Model = scheduled with
        {
            Init = Drop(scheduled.Init),
            Commands =
            [
                .. scheduled.WrittenCommands().Add(idle).Select(command => command with
                {
                    Guard = Drop(command.Enabled()),
                    Assignments = command.Assignments.RemoveAll(assignment => assignment.Variable == patience),
                    Source = scheduled.Schedule is not null ? command.Source : command.IsIdle ? scheduled.Idle : command,
                }),
            ],
        };

        Condition Drop(Condition condition) => patience is not { } v
            ? condition
            : Condition.All(Parts.Conjuncts(condition).Where(part => part.Size > 3 || !Columns.In(part).Contains(v)));
    }

    /// <summary>
    /// Each guard says all of where its command is enabled. Each source is the user's command, or null for plain stuttering.
    /// </summary>
    public Model Model { get; }

    /// <summary>The variables that get a level.</summary>
    public ImmutableArray<int> Levelled { get; }

    public bool HasFairness => Model.Schedule is not null;

    /// <summary>A box around the initial states; null if there are surely none.</summary>
    public ValueRange[]? InitialBox() => RangeAnalysis.Where(Model.Init, ValueRange.Box(Model.Variables));
}
