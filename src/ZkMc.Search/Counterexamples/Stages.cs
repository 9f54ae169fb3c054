using ZkMc.Logic;

namespace ZkMc.Search.Counterexamples;

/// <summary>What a node remembers beside the model's state.</summary>
/// <param name="Q">The automaton's state.</param>
/// <param name="Stage">See <see cref="Stages"/>.</param>
internal readonly record struct Phase(int Q, int Stage);

/// <summary>
/// Folds the <c>fair</c> groups into a search's one kind of fair arc. At stage 0 a run waits for a fair edge of the automaton, and at
/// stage g + 1 for a step that serves group g. The arc that completes the last stage is fair. Without groups there is only stage 0.
/// </summary>
internal static class Stages
{
    /// <summary>The stage after a step, if it does not wait for a fair edge; 0 if the step serves all the groups that are left.</summary>
    /// <param name="stage">The stage before it.</param>
    /// <param name="command">What it runs; null if it stutters.</param>
    /// <param name="groups">How many there are.</param>
    /// <param name="isEnabled">Whether some command of a group is enabled before it.</param>
    public static int Served(int stage, Command? command, int groups, Func<int, bool> isEnabled)
    {
        for (var group = Math.Max(0, stage - 1); group < groups; group++)
        {
            if (command is not null && !command.Groups.Contains(group) && isEnabled(group))
            {
                return group + 1;
            }
        }

        return 0;
    }

    /// <summary>Where a step leads along an edge of the automaton, and whether that arc is fair.</summary>
    /// <param name="product">Stages count only where its automaton can loop, so that they add no nodes elsewhere.</param>
    /// <param name="stage">The stage before the step.</param>
    /// <param name="served">From <see cref="Served"/>.</param>
    /// <param name="to">The edge's target.</param>
    /// <param name="isFairEdge">Its mark.</param>
    public static (Phase To, bool Fair) Follow(Product product, int stage, int served, int to, bool isFairEdge) =>
        product.Loops[to] && (stage > 0 || isFairEdge) ? (new Phase(to, served), served == 0) : (new Phase(to, 0), isFairEdge);
}
