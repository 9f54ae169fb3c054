namespace ZkMc.Pipeline;

/// <summary>For <see cref="EvidenceKind.Witnesses"/>.</summary>
internal sealed class LinearProject(LoadResult loaded, CancellationToken cancellation) : Project(loaded)
{
    public override LinearSystem System { get; } = SystemCompiler.Compile(loaded.Model, cancellation);

    public override PropertyDecider Decider(Settings settings, SpecReport report) => new LinearDecider(this, settings, report);
}
