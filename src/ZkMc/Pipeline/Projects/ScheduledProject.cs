using ZkMc.Search.Derivations;

namespace ZkMc.Pipeline;

/// <summary>A project whose certificates stay secret, and are of the model with its scheduler.</summary>
internal abstract class ScheduledProject : Project
{
    private readonly Lazy<LinearSystem> split;

    protected ScheduledProject(LoadResult loaded, CancellationToken cancellation)
        : base(loaded)
    {
        Scheduled = Scheduler.Expand(Model);
        Splitter = new ProductSplitter(Scheduled.Variables);
        split = new(() => SystemCompiler.Compile(Splitter.Split(Scheduled), cancellation));
    }

    /// <summary>What the machine, the polyhedra and certificates are of. It is the model itself if that has no <c>fair</c> group.</summary>
    public Model Scheduled { get; }

    /// <summary>Makes products linear for the certificate search. The machine has them as they are written.</summary>
    public ProductSplitter Splitter { get; }

    /// <exception cref="InputException">The model cannot be split into linear cases.</exception>
    public LinearSystem Split => split.Value;

    public override LinearSystem? System => IfLinear(() => Split);

    /// <exception cref="InputException">Its guards cannot be split into linear cases.</exception>
    public LinearProperty Linear(Property property) => PropertyCompiler.Compile(Splitter.Split(property), Scheduled.Variables);

    /// <exception cref="InputException">The model or the guards cannot be split into linear cases.</exception>
    public Certified Check(Property property, Certificate certificate, CancellationToken cancellation) =>
        Certification.Check(Split, Linear(property), certificate, cancellation);
}
