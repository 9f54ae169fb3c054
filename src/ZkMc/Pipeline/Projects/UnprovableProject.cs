namespace ZkMc.Pipeline;

/// <summary>A model with <c>fair</c> groups under a scheme that has no scheduler. It can be checked, and nothing more.</summary>
internal sealed class UnprovableProject(LoadResult loaded, CancellationToken cancellation) : ScheduledProject(loaded, cancellation)
{
    public override CommitRequest Source => throw Refusal();

    public override int SetupSize => throw Refusal();

    public override void RequireProvable() => throw Refusal();

    public override PropertyDecider Decider(Settings settings, SpecReport report) => new PrivateDecider(this, settings, report);

    private InputException Refusal() => new(
        SchemeCodes.NeedsSealed,
        Model.Commands.First(command => !command.Groups.IsEmpty).At,
        "This command is in a 'fair' group, and only the sealed scheme proves a model with one. "
        + (Statement.IsSelfContained ? "State the property in a spec." : "Use that scheme, or state the fairness under 'assume'."));
}
