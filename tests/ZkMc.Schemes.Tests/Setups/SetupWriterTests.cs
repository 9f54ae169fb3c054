namespace ZkMc.Schemes.Tests.Setups;

[TestClass]
public sealed class SetupWriterTests
{
    [TestMethod]
    public void The_result_is_what_was_written_even_if_the_file_is_swapped()
    {
        using var forge = new SetupForge();
        var honest = forge.Honest(4);
        var bad = forge.Forged(honest, changePowers: powers => powers[3] = powers[2]);
        void Swap(Setup finished) => File.Copy(bad.Path, finished.Path, overwrite: true);

        var written = SetupWriter.Write(forge.NextPath(), honest.Head, honest.ReadG1Powers, Job.Silent, Swap);
        Assert.AreEqual(honest.Digest, written.Digest);
        SetupForge.AssertBad("differ from their hash", () => written.G1Powers(4));
    }
}
