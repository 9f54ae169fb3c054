using ZkMc.Circuits;
using ZkMc.Schemes.Sealed;
using ZkMc.Search.Derivations;

namespace ZkMc.Pipeline;

/// <summary>For <see cref="EvidenceKind.Derivation"/>. A commitment needs only the machine, and a check only the polyhedra.</summary>
internal sealed class MachineProject : Project
{
    private readonly Lazy<LinearSystem> split;
    private readonly Lazy<CompiledMachine> machine;

    public MachineProject(LoadResult loaded, CancellationToken cancellation)
        : base(loaded)
    {
        Scheduled = Scheduler.Expand(Model);
        Splitter = new ProductSplitter(Scheduled.Variables);
        split = new(() => SystemCompiler.Compile(Splitter.Split(Scheduled), cancellation));
        machine = new(() => Compile(cancellation));
    }

    /// <summary>What the machine, the polyhedra and certificates are of. It is the model itself if that has no <c>fair</c> group.</summary>
    public Model Scheduled { get; }

    /// <summary>Makes products linear for the certificate search. The machine has them as they are written.</summary>
    public ProductSplitter Splitter { get; }

    /// <exception cref="InputException">The model cannot be split into linear cases.</exception>
    public LinearSystem Split => split.Value;

    public CompiledMachine Machine => machine.Value;

    public override LinearSystem? System => IfLinear(() => Split);

    public override CommitRequest Source => new(Statement, Model, null) { Machine = Machine.Machine };

    public override bool CommitsBesideCheck => false;

    public override string OutOfRange => "From there the committed machine is not the model, and ZkMc proves nothing about it.";

    /// <exception cref="InputException">Its guards cannot be split into linear cases.</exception>
    public LinearProperty Linear(Property property) => PropertyCompiler.Compile(Splitter.Split(property), Scheduled.Variables);

    public override PropertyDecider Decider(Settings settings, SpecReport report) => new MachineDecider(this, settings, report);

    private CompiledMachine Compile(CancellationToken cancellation)
    {
        var (floor, at) = (Statement.Shape, new SourceSpan(Statement.File));
        var least = LeastInitialState.Find(Scheduled, cancellation) ?? throw new InputException(Search.Lints.InitialStates.None(Model));
        return MachineCompiler.Compile(Scheduled, new MachineOptions(
            least, Statement.IsDeterministic, SealedSizes.Hidden.Pad(0, floor.Hidden, at), SealedSizes.Choices.Pad(0, floor.Choices, at)));
    }
}
