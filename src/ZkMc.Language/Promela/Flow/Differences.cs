namespace ZkMc.Language.Promela;

/// <summary>Warns where SPIN's verifier may give another verdict, because it departs from the language or checks more.</summary>
internal static class Differences
{
    public static void Warn(Program program, List<Slot> slots, bool isFair, LoadContext context)
    {
        var graphs = slots.DistinctBy(slot => slot.Process).Select(slot => slot.Graph).ToList();
        var pids = slots.Select(slot => (slot.Process, (int?)slot.Pid)).ToHashSet();
        void Warn(SourceSpan? at, string message)
        {
            if (at is not null)
            {
                context.Warn(PromelaCodes.Difference, at, message);
            }
        }

        Warn(
            graphs.Select(graph => graph.AcceptLabel).FirstOrDefault(label => label is not null)?.Place.Span,
            "An 'accept' label means nothing here, while 'pan -a' looks for a cycle through it. State that as a property.");
        Warn(
            graphs.Select(graph => graph.Process.Provided).FirstOrDefault(clause => isFair && clause is not null)?.At.Span,
            "A process that 'provided' holds back counts as blocked here. 'pan -f' does not always see that, and may miss a fair cycle.");
        Warn(
            program.Processes.Values
                .SelectMany(process => process.WatchedPids.Where(pid => pid.Constant is { } k && !pids.Contains((process, k))))
                .FirstOrDefault()?.At.Span,
            "No process of this type ever has this pid, so the reference is always 0 here. SPIN reads whichever process has the pid.");
        if (program.Formulas.Count == 0)
        {
            return;
        }

        var steps = graphs.SelectMany(graph => graph.Transitions).ToList();
        var parts = steps.SelectMany(step => step.Action.Parts()).Concat(program.Formulas.SelectMany(block => block.Formula.Parts()));
        Warn(
            parts.FirstOrDefault(part => part is Builtin { Name: "_nr_pr" })?.At.Span,
            "'_nr_pr' counts the model's processes here. When SPIN checks an 'ltl' block, it counts the claim too.");
        var later = steps.Where(step => step is { KeepsControl: true, Target.IsInDStep: false }).Select(step => step.Target!).Distinct();
        Warn(
            steps.Exists(step => step.KeepsControl && step.MentionsTimeout)
                ? later.SelectMany(location => location.Transitions).FirstOrDefault(step => step.MentionsTimeout)?.Action.At.Span
                : null,
            "A timeout lasts for one statement here. When SPIN checks an 'ltl' block, it lasts for the whole atomic sequence.");
    }
}
