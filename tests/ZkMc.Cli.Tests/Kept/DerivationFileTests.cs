using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Pipeline;
using ZkMc.Schemes;

namespace ZkMc.Cli.Tests.Kept;

/// <summary>The file's format, and files that no build wrote.</summary>
[TestClass]
public sealed class DerivationFileTests : KeptTests
{
    private string spec;
    private Proved clean;
    private byte[] bytes;
    private DerivationFile file;
    private Block certificate;
    private DerivedCircuit derived;

    [TestInitialize]
    public void ProveOnce()
    {
        spec = Work.Project(spec: Spec);
        clean = Prove(spec);
        bytes = File.ReadAllBytes(KeptFile);
        file = DerivationFile.Read(bytes);
        derived = Decode(file, spec);
        certificate = derived.Circuit.Blocks[(int)Part.Certificate];
    }

    [TestMethod]
    public void The_stored_file_of_version_1_passes_the_kernel_and_is_written_the_same_way()
    {
        var stored = File.ReadAllBytes(Repo.PathOf("tests/ZkMc.Cli.Tests/Sealed/Stored/mixer.zkderivation"));
        var read = DerivationFile.Read(stored);
        var (circuit, derivation) = Decode(read, Repo.PathOf("tests/ZkMc.Cli.Tests/Sealed/Stored/mixer.zkmc.yaml"));
        Assert.IsNull(circuit.FindFlaw(derivation));
        var body = DerivationWriter.Encode(circuit.Wiring.Rank, circuit.Blocks[(int)Part.Certificate], derivation);
        CollectionAssert.AreEqual(stored, (read with { Body = body }).Encode());
    }

    [TestMethod]
    public void A_damaged_file_costs_a_search_and_is_replaced()
    {
        byte[][] damaged = [[], bytes[..^1], [.. bytes, 0], [.. bytes[..8], 2, .. bytes[9..]]];
        foreach (var content in damaged)
        {
            File.WriteAllBytes(KeptFile, content);
            Assert.AreEqual(clean, Prove(spec));
            CollectionAssert.AreEqual(bytes, File.ReadAllBytes(KeptFile));
        }
    }

    [TestMethod]
    public void No_cut_and_no_changed_bit_is_read()
    {
        var random = new Random(1);
        foreach (var at in Enumerable.Range(0, 64).Concat(Enumerable.Range(0, 200).Select(_ => random.Next(bytes.Length))))
        {
            byte[] changed = [.. bytes];
            changed[at] ^= (byte)(1 << random.Next(8));
            Assert.ThrowsExactly<RejectedException>(() => DerivationFile.Read(changed));
            Assert.ThrowsExactly<RejectedException>(() => DerivationFile.Read(bytes.AsMemory(0, at)));
        }
    }

    [TestMethod]
    public void A_changed_body_under_a_right_checksum_is_used_only_if_it_gives_a_valid_proof()
    {
        var (random, refused, project) = (new Random(2), 0, Load());
        for (var round = 0; round < 300; round++)
        {
            var body = file.Body.ToArray();
            body[random.Next(body.Length)] = (byte)random.Next(round % 2 == 0 ? 8 : 256);
            if (!IsUsed(body, project))
            {
                refused++;
            }
            else if (!file.Body.Span.SequenceEqual(body))
            {
                Assert.IsFalse(Prove(spec).Searched);
                Work.Run("verify", Work["out/timer.zkproof"], "--spec", spec).Exits(0);
            }
        }

        Assert.IsGreaterThan(200, refused);
    }

    [TestMethod]
    public void The_derivation_of_another_machine_does_not_pass_a_model_that_breaks_its_claim()
    {
        Work.Project(spec: Spec, model: Workspace.TimerModel.Replace("hiddenTicks - 1", "hiddenTicks - 0"));
        File.WriteAllBytes(KeptFile, (file with { Inputs = SearchInputs.Of(Load().Loaded, new Settings()) }).Encode());
        var proved = ProveAsIfClean(spec);
        Assert.IsNull(proved.Proof);
        Assert.Contains("stops Violated", proved.Said);
    }

    [TestMethod]
    public void A_right_derivation_that_no_proof_has_room_for_is_not_used()
    {
        Assert.IsTrue(IsUsed(WithSpareGate(Gate.Test(Form.Number(BigInteger.One << 95))), Load()));
        Assert.IsFalse(IsUsed(WithSpareGate(Gate.Test(Form.Number(BigInteger.One << 96))), Load()));
    }

    [TestMethod]
    public void A_rank_below_the_shape_is_not_used()
    {
        Work.Project(spec: Spec + "shape: { rank: 8 }");
        file = file with { Inputs = SearchInputs.Of(Load().Loaded, new Settings()) };
        Assert.IsFalse(IsUsed(file.Body.ToArray(), Load()));
    }

    [TestMethod]
    public void A_long_fact_that_is_used_over_and_over_does_not_reach_the_kernel()
    {
        const int count = 8_192;
        var (gates, lemmas) = derived.Derivation;
        var first = 1 + derived.Circuit.Gates.Length + gates.Length;
        var sum = Gate.Test(Form.Of(Enumerable.Range(first, count).Select(wire => new Term(wire, 1)), 0));
        var idle = new Use(FactId.OfGate(first + count, Facts.Passed), new Weight(0));
        byte[] Using(int times) => DerivationWriter.Encode(derived.Circuit.Wiring.Rank, certificate, new Derivation(
            [.. gates, .. Enumerable.Repeat(Gate.Test(Form.Zero), count), sum],
            lemmas.SetItem(0, lemmas[0] with { Uses = [.. lemmas[0].Uses, .. Enumerable.Repeat(idle, times)] })));
        Assert.IsTrue(IsUsed(Using(2), Load()));
        Assert.IsFalse(IsUsed(Using(count), Load()));
    }

    [TestMethod]
    public void A_count_allocates_nothing_for_bytes_that_are_not_there()
    {
        var (machine, writer) = (((MachineProject)Load()).Machine.Machine, new ByteWriter());
        Array.ForEach([4, 1 << 21, 0, 1 << 24], number => writer.Number(number));
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.ThrowsExactly<RejectedException>(() => new DerivationReader(writer.ToArray()).Read(machine, new Claims([])));
        Assert.IsLessThan(1 << 20, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private Project Load() => Project.Load(spec, new SpecReport(spec), new Settings());

    private byte[] WithSpareGate(Gate gate) => DerivationWriter.Encode(
        derived.Circuit.Wiring.Rank, certificate, derived.Derivation with { Gates = derived.Derivation.Gates.Add(gate) });

    private bool IsUsed(byte[] body, Project project)
    {
        File.WriteAllBytes(KeptFile, (file with { Body = body }).Encode());
        return new KeptDerivation(KeptFile).Recall(project, new Settings()) is not null;
    }
}
