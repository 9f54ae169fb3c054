using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;
using ZkMc.Files;
using ZkMc.Logic;

namespace ZkMc.Cli.Tests;

/// <summary>What Windows asks of output files. All but the access list can be tested on any system.</summary>
[TestClass]
public sealed class WindowsFileTests : WorkspaceTests
{
    private static readonly FileName Windows = new(isWindows: true, ignoresCase: true);

    [TestMethod]
    [DataRow("REQ-1: green->red?", "REQ-1%3A green-%3Ered%3F")]
    [DataRow("<\"|*", "%3C%22%7C%2A")]
    [DataRow("aux", "%61ux")]
    [DataRow("Nul .v2", "%4Eul .v2")]
    [DataRow("COM1", "%43OM1")]
    [DataRow("lpt²", "%6Cpt²")]
    [DataRow("auxiliary 100% größe.", "auxiliary 100% größe.")]
    [DataRow("com10", "com10")]
    public void Only_a_name_that_Windows_refuses_is_changed_and_only_there(string name, string stem)
    {
        Assert.AreEqual(stem, Windows.Stem(name));
        Assert.AreEqual(name, new FileName(isWindows: false, ignoresCase: false).Folder(name));
    }

    [TestMethod]
    public void Names_stay_short_and_apart()
    {
        Assert.AreEqual("v1%2E", Windows.Folder("v1."));
        CollectionAssert.AreEqual(new[] { "a%3F", "A%3F~2", "a%3f~3" }, Windows.DistinctStems(["a?", "A?", "a%3f"]));
        var (first, second) = (Windows.Stem(new string('?', 199) + "a"), Windows.Stem(new string('?', 199) + "b"));
        Assert.AreNotEqual(first, second);
        Assert.IsLessThan(255, (first + ".zkproof.lock").Length);
    }

    [TestMethod]
    public void Awkward_names_give_their_files_on_this_system()
    {
        var spec = Work.Project(spec: "name: aux\nobserve: { done: bool }\nproperties: { 'REQ-1: green->red?': F done }");
        var proof = (string)Work.Run("prove", spec, "-o", Work["out"], "--save-certificates", Work["c"], "--json").Exits(0).Spec["proof"];
        Work.Run("verify", proof, "--spec", spec).Exits(0);
        Assert.HasCount(2, Work.Files("c"));
    }

    [TestMethod]
    [DataRow("basis")]
    [DataRow("dependent")]
    public void A_file_that_a_reader_holds_open_leaves_the_old_pair_whole(string held)
    {
        var old = WritePair("old", Renamer.Default);
        Assert.ThrowsExactly<InputException>(() => WritePair("new", Holding(held, forPauses: int.MaxValue)));
        Assert.IsTrue(old.All(OutputFiles.HasContent));
        Assert.HasCount(2, Work.Files("out"));
    }

    [TestMethod]
    public void A_reader_that_lets_go_is_waited_for()
    {
        WritePair("old", Renamer.Default);
        Assert.IsTrue(WritePair("new", Holding("basis", forPauses: 3)).All(OutputFiles.HasContent));
        Assert.HasCount(2, Work.Files("out"));
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Windows)]
    [SupportedOSPlatform("windows")]
    public void Only_its_owner_is_on_the_access_list_of_a_key()
    {
        Work.Run("key", "new", "-o", Work["my.key"]).Exits(0);
        var rules = new FileInfo(Work["my.key"]).GetAccessControl().GetAccessRules(true, true, typeof(SecurityIdentifier));
        using var identity = WindowsIdentity.GetCurrent();
        Assert.AreEqual(identity.User, rules.Cast<AuthorizationRule>().Single().IdentityReference);
    }

    private OutputFile[] WritePair(string text, Renamer renamer)
    {
        OutputFile[] pair = [OutputFile.Of(Work["out/basis"], text), OutputFile.Of(Work["out/dependent"], text)];
        OutputFiles.WritePair(pair[0], pair[1], [], renamer);
        return pair;
    }

    /// <summary>Refuses as Windows does: a file that is open can be neither renamed nor replaced.</summary>
    private static Renamer Holding(string name, int forPauses) => new()
    {
        Attempts = 10,
        Pause = () => forPauses--,
        Rename = (from, to) =>
        {
            var isHeld = forPauses > 0 && (Path.GetFileName(from) == name || Path.GetFileName(to) == name);
            File.Move(isHeld ? throw new IOException("It is being used by another process.") : from, to, overwrite: true);
        },
    };
}
