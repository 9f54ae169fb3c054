using ZkMc.Files;
using ZkMc.Logic;
using ZkMc.Schemes;

namespace ZkMc.Cli.Tests;

[TestClass]
public sealed class OutputSafetyTests : WorkspaceTests
{
    [TestMethod]
    public void No_report_replaces_a_key_an_opening_or_an_input()
    {
        var (spec, key, subject) = (Work.Project(), Work["key.txt"], Work.Write("release.bin", "the product"));
        Work.Run("key", "new", "-o", key).Exits(0);
        Work.Run("prove", spec, "-o", Work["out"], "--key", key, "--subject", subject).Exits(0);
        Work.Run("open", spec, "-o", Work["opening"], "--key", key).Exits(0);
        File.Copy(Work["out/timer.zkproof"], Work["proof"]);
        File.Copy(Work["out/timer.zkcommit"], Work["pinned"]);
        File.WriteAllText(Work["wide-key"], File.ReadAllText(key), System.Text.Encoding.Unicode);
        string[] verify = ["verify", Work["proof"], "--spec", spec, "--subject", subject, "--commitment", Work["pinned"]];
        const string precious = "key.txt wide-key opening proof pinned release.bin timer.zkmc.yaml timer.gc out/timer.zkproof";
        foreach (var file in precious.Split(' ').Select(name => Work[name]))
        {
            var before = File.ReadAllBytes(file);
            Work.Run([.. verify, "--report", file]).Exits(2, "ZKMC4004");
            Work.Run([.. verify, "--sarif", file]).Exits(2, "ZKMC4004");
            CollectionAssert.AreEqual(before, File.ReadAllBytes(file), file);
        }

        Work.Run([.. verify, "--report", Work.Write("older.html", "an older report")]).Exits(0);
        Assert.Contains("<html", File.ReadAllText(Work["older.html"]));
    }

    [TestMethod]
    public void A_file_named_after_the_spec_replaces_no_key()
    {
        var text = BlindingKey.New().RevealHex();
        var (details, commitment) = (Work.Write("logs/timer.txt", text), Work.Write("out/timer.zkcommit", text));
        Work.Run("check", Work.Project(), "--details", Work["logs"]).Exits(2, "ZKMC4004", "a key");
        Work.Run("commit", Work.Project(), "-o", Work["out"]).Exits(2, "ZKMC4004", "a key");
        Assert.AreEqual(text + text, File.ReadAllText(details) + File.ReadAllText(commitment));
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    public void An_input_is_known_through_a_link_and_a_device_is_written_in_place()
    {
        var model = Work.Write("real/model.txt", Workspace.TimerModel);
        Directory.CreateSymbolicLink(Work["alias"], Work["real"]);
        var spec = Work.Project(spec: Workspace.TimerSpec + "\nmodel: real/model.txt");
        Work.Run("check", spec, "--sarif", Work["alias/model.txt"]).Exits(2, "an input of this run");
        Assert.AreEqual(Workspace.TimerModel, File.ReadAllText(model));
        Assert.Contains("\"runs\"", Work.RunProcess("check", "absent.gc", "--sarif", "/dev/fd/1").Exits(2).Output);
    }

    [TestMethod]
    public void Writers_of_one_pair_take_turns()
    {
        OutputFile[] Version(string text) => [OutputFile.Of(Work["out/basis"], text), OutputFile.Of(Work["out/dependent"], text)];
        var (old, fresh) = (Version("old"), Version("new"));
        OutputFiles.WritePair(old[0], old[1], []);
        using var otherWriter = new FileLock(Work["out/dependent.lock"], () => Assert.Fail());
        var waitedWithTheOldPair = false;
        void LetItFinish()
        {
            waitedWithTheOldPair = old.All(OutputFiles.HasContent);
            otherWriter.Dispose();
        }

        OutputFiles.WritePair(fresh[0], fresh[1], [], new Renamer { Pause = LetItFinish });
        Assert.IsTrue(waitedWithTheOldPair);
        Assert.IsTrue(fresh.All(OutputFiles.HasContent));
        CollectionAssert.AreEqual(new[] { "basis", "dependent" }, Work.Files("out"));
    }

    [TestMethod]
    public void A_pair_that_cannot_be_written_whole_changes_nothing()
    {
        var basis = Work.Write("out/basis", "old");
        Directory.CreateDirectory(Work["out/dependent"]);
        var (first, second) = (OutputFile.Of(basis, "new"), OutputFile.Of(Work["out/dependent"], "new"));
        Assert.ThrowsExactly<InputException>(() => OutputFiles.WritePair(first, second, []));
        Assert.AreEqual("old", File.ReadAllText(basis));
        Assert.ContainsSingle(Work.Files("out"));
    }

    [TestMethod]
    public void A_key_that_cannot_be_printed_is_an_error_and_no_fault_of_the_tool()
    {
        using var error = new MemoryStream();
        Assert.AreEqual(2, Tool.Run(["key", "new"], new Host(new StandardStream(new FullDisk()), error)));
        Assert.Contains("ZKMC4003: The output cannot be written. No space", System.Text.Encoding.UTF8.GetString(error.ToArray()));
    }

    [TestMethod]
    public void A_home_that_cannot_be_written_gets_a_remedy()
    {
        Work.Environment["ZKMC_HOME"] = Work.Write("home", "a file");
        Work.Run("commit", Work.Project(), "-o", Work["out"]).Exits(2, "ZKMC4003", "Set ZKMC_KEY");
    }

    private sealed class FullDisk : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("No space left on device");
    }
}
