using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Search.Derivations;

namespace ZkMc.Search.Tests.Derivations;

internal static class Refuter
{
    /// <summary>A state in which the condition holds, or null if the kernel accepts a derivation that there is none.</summary>
    public static BigInteger[] FindState(Condition condition, ImmutableArray<Variable> variables, WorkBudget budget)
    {
        var gates = new GateBuilder(0);
        Form[] state = [.. variables.Select(_ => Form.Variable(gates.Append(Gate.Free)))];
        var ok = !new ExpressionCompiler(gates, variables, state).Truth(condition);
        var output = gates.Append(Gate.Floor(ok.Form, 1));
        ImmutableArray<Gate> circuit = [.. Enumerable.Range(1, output).Select(wire => gates[wire])];
        var solver = new Solver(gates, budget);
        if (solver.FindCounterexample([ok]) is { } wires)
        {
            var values = wires[1..(1 + variables.Length)];
            return condition.Holds(values) ? values : throw new InvalidOperationException("The solver's state fails the condition.");
        }

        return Kernel.FindFlaw(circuit, output, LemmaWriter.Write(solver, ok, output)) is { } flaw
            ? throw new InvalidOperationException(flaw)
            : null;
    }
}
