namespace ZkMc.Pipeline;

/// <summary>For <see cref="EvidenceKind.States"/>. Its model need not be linear.</summary>
internal sealed class EnumeratedProject : Project
{
    public EnumeratedProject(LoadResult loaded, CancellationToken cancellation)
        : base(loaded)
    {
        // The limits on states come first, since they are known at once.
        Scheme.SetupSizeFor(new CommitRequest(Statement, Model, null));
        System = IfLinear(() => SystemCompiler.Compile(Model, cancellation));
    }

    public override LinearSystem? System { get; }

    /// <summary>It has so few states that a visit to each is quicker.</summary>
    public override LinearSystem? PrivateSystem => null;

    public override PropertyDecider Decider(Settings settings, SpecReport report) => new EnumeratingDecider(this, settings, report);
}
