using ZkMc.Circuits;
using ZkMc.Schemes.Sealed;
using ZkMc.Search.Derivations;

namespace ZkMc.Pipeline;

/// <summary>For <see cref="EvidenceKind.Derivation"/>. A commitment needs only the machine, and a check only the polyhedra.</summary>
internal sealed class MachineProject : ScheduledProject
{
    private readonly Lazy<CompiledMachine> machine;

    public MachineProject(LoadResult loaded, CancellationToken cancellation)
        : base(loaded, cancellation) => machine = new(() => Compile(cancellation));

    public CompiledMachine Machine => machine.Value;

    public override CommitRequest Source => new(Statement, Model, null) { Machine = Machine.Machine };

    public override bool CommitsBesideCheck => false;

    public override string OutOfRange => "From there the committed machine is not the model, and ZkMc proves nothing about it.";

    public override PropertyDecider Decider(Settings settings, SpecReport report) => new MachineDecider(this, settings, report);

    private CompiledMachine Compile(CancellationToken cancellation)
    {
        var (floor, at) = (Statement.Shape, new SourceSpan(Statement.File));
        var least = LeastInitialState.Find(Scheduled, cancellation) ?? throw new InputException(Search.Lints.InitialStates.None(Model));
        return MachineCompiler.Compile(Scheduled, new MachineOptions(
            least, Statement.IsDeterministic, SealedSizes.Hidden.Pad(0, floor.Hidden, at), SealedSizes.Choices.Pad(0, floor.Choices, at)));
    }
}
