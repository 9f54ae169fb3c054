namespace ZkMc.Schemes.Tests.Sealed;

/// <summary>The proof is the kernel: a prover that skips its own checks is accepted exactly when the kernel accepts.</summary>
[TestClass]
public sealed class KernelAgreementTests
{
    [TestMethod]
    [DataRow(false, 1_600)]
    [DataRow(true, 400)]
    public void The_tables_hold_exactly_when_the_kernel_accepts(bool asksForRun, int count)
    {
        var example = asksForRun ? Example.RunningCounter : Example.Counter;
        var bench = new Bench(example);
        Compare(example, bench, 0, count, new ChangedRows(bench.Layout, bench.Rows(example.Circuit, example.Derivation)).Hold);
    }

    [TestMethod]
    public void A_proof_is_accepted_exactly_when_the_kernel_accepts()
    {
        var bench = new Bench(Example.RunningCounter);
        Compare(Example.RunningCounter, bench, 2_000, 6, rows => bench.Accepts(bench.Prove(rows)));
    }

    /// <summary>Returns how many the kernel accepts.</summary>
    internal static int Compare(Example example, Bench bench, int firstSeed, int count, Func<Cells, bool> accepts)
    {
        var valid = 0;
        foreach (var seed in Enumerable.Range(firstSeed, count))
        {
            var (circuit, derivation) = new Changes(example, seed).Next();
            var flaw = circuit.FindFlaw(derivation);
            Assert.AreEqual(flaw is null, accepts(bench.Rows(circuit, derivation)), $"Seed {seed}: {flaw ?? "no flaw"}.");
            valid += flaw is null ? 1 : 0;
        }

        Assert.IsInRange(count / 5, count * 4 / 5, valid);
        return valid;
    }
}
