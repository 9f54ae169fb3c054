using ZkMc.Logic;

namespace ZkMc.Search.Traces;

/// <summary>How to be fair to one command.</summary>
/// <param name="Command">What is starved.</param>
/// <param name="Name">Words for it, which tell it from other instances of its line.</param>
/// <param name="StaysEnabled">Whether it is enabled all through the loop, and not only now and then.</param>
/// <param name="Assumption">A formula for <c>assume</c>. Every run that is fair to the command meets it, and the loop does not.</param>
/// <param name="Preparation">Sentences on what spec and model need before the formula can stand there.</param>
internal sealed record Remedy(Command Command, string Name, bool StaysEnabled, string Assumption, string? Preparation);

/// <summary>What a trace's loop starves, and what to assume about it.</summary>
/// <param name="Remedies">The first <paramref name="InThisLoop"/> are for this trace, and the rest for runs that would follow it.</param>
/// <param name="InThisLoop">At least one, unless the advice is about a process.</param>
/// <param name="Suffices">Whether a search of every state has shown that the property holds under them.</param>
/// <param name="NeedsSpec">Whether the model is self-contained, and so has no <c>assume</c>.</param>
internal sealed record FairnessAdvice(ImmutableArray<Remedy> Remedies, int InThisLoop, bool Suffices, bool NeedsSpec)
{
    /// <summary>The process that the loop starves, in a model that has processes. There are then no remedies.</summary>
    public string? Process { get; init; }

    public IEnumerable<string> Lines()
    {
        if (Process is not null)
        {
            yield return $"The process {Process} can move all through the loop, and never does.";
            yield return $"'fairness: weak' in {(NeedsSpec ? "a spec, which 'init --from' writes," : "the spec")} rules out this run.";
            yield break;
        }

        foreach (var (index, remedy) in Remedies.Index())
        {
            var starved = index >= InThisLoop ? "can be starved in another run"
                : remedy.StaysEnabled ? "stays enabled in the loop and is never taken"
                : "is enabled in each round of the loop and is never taken";
            yield return $"{char.ToUpperInvariant(remedy.Name[0])}{remedy.Name[1..]} {starved}. To be fair to it, add under 'assume':";
            yield return $"  - \"{remedy.Assumption}\"";
            if (remedy.Preparation is { } preparation)
            {
                yield return $"  {preparation}";
            }
        }

        // A group gives weak fairness only.
        var weak = Remedies.Where(remedy => remedy.StaysEnabled).Select(remedy => remedy.Command.Describe()).Distinct().ToList();
        if (NeedsSpec)
        {
            yield return "Only a spec has 'assume', so state the property in one.";
        }
        else if (weak.Count > 0)
        {
            var (each, formulas) = weak.Count == 1 ? ("", "its formula") : ("each of ", "their formulas");
            yield return $"Under 'scheme: sealed', 'fair {{ }}' around {each}{string.Join(", ", weak)} can take the place of {formulas}.";
        }

        yield return Suffices ? "With that, the property holds." : "That rules out this run, though another may still break the property.";
    }
}
