using ZkMc.Logic;

namespace ZkMc.Search.Counterexamples;

/// <summary>An assignment on machine integers. An exact one has no High.</summary>
internal sealed record PackedAssignment(PackedField Field, bool IsWindow, MachineValue Low, MachineValue? High);

internal sealed record PackedCommand(Command Source, MachineTest Guard, PackedAssignment[] Assignments);

internal sealed record PackedEdge(MachineTest Guard, int To, bool Fair);

/// <summary>A product compiled for machine integers.</summary>
/// <param name="Product">What it was compiled from.</param>
/// <param name="Layout">How a node is packed.</param>
/// <param name="Commands">In the model's order.</param>
/// <param name="Edges">Out of each automaton state, the fair ones first.</param>
/// <param name="Breaks">For each automaton state, where a trace may end; null if nowhere.</param>
/// <param name="Groups">Where each <c>fair</c> group is enabled.</param>
internal sealed record PackedProduct(
    Product Product, PackedLayout Layout, PackedCommand[] Commands, PackedEdge[][] Edges, MachineTest?[] Breaks, MachineTest[] Groups)
{
    /// <summary>Null if an assignment might overflow, or has infinitely many values.</summary>
    public static PackedProduct? TryCompile(Product product, CancellationToken cancellation)
    {
        var layout = new PackedLayout(product.Model.Variables, product.Edges.Length, product.Groups.Length);
        var commands = new List<PackedCommand>();
        foreach (var command in product.Model.Commands)
        {
            cancellation.ThrowIfCancellationRequested();
            var assignments = command.Assignments.Select(assignment => TryCompile(assignment, product.Model, layout)).ToArray();
            if (Array.Exists(assignments, assignment => assignment is null))
            {
                return null;
            }

            commands.Add(new PackedCommand(command, MachineTest.Compile(command.Guard, layout), assignments!));
        }

        PackedEdge Pack(Edge edge) => new(MachineTest.Compile(edge.Guard, layout), edge.To, edge.Fair);
        return new PackedProduct(
            product,
            layout,
            [.. commands],
            Array.ConvertAll(product.Edges, edges => edges.Where(e => e.Fair).Concat(edges.Where(e => !e.Fair)).Select(Pack).ToArray()),
            Array.ConvertAll(
                product.Breaks, when => product.EndsInRange && when != Condition.False ? MachineTest.Compile(when, layout) : null),
            Array.ConvertAll(product.Groups, enabled => MachineTest.Compile(enabled, layout)));
    }

    /// <summary>The most nodes that fit: beside its key, each is allowed 56 bytes for the hash table and the search for cycles.</summary>
    public int Capacity(long memoryLimit) => (int)Math.Min(FairGraph.MaxNodes / Layout.Words, memoryLimit / (56 + (8 * Layout.Words)));

    private static PackedAssignment? TryCompile(Assignment assignment, Model model, PackedLayout layout)
    {
        var low = assignment.Low is null ? null : MachineValue.TryCompile(assignment.Low, layout);
        var high = assignment.High is null ? null : MachineValue.TryCompile(assignment.High, layout);
        var isWindow = !PackedLayout.Fits(model.Variables[assignment.Variable].Type);
        return low is null || high is null
            ? null
            : new(layout.Fields[assignment.Variable], isWindow, low, assignment.IsExact ? null : high);
    }
}
