using ZkMc.Logic;
using ZkMc.Search.Certificates;

namespace ZkMc.Search.Tests.Certificates;

[TestClass]
public sealed class WorkTests
{
    [TestMethod]
    [DataRow("bakery")]
    [DataRow("sliding-window")]
    [DataRow("three-phases")]
    public void An_allowance_finds_the_same_certificate_or_is_out_of_work(string model)
    {
        var project = Searched.FromFile(Searched.OwnModel(model));
        var unlimited = Find(project, long.MaxValue);

        Assert.AreEqual(project.Write(unlimited.Evidence), project.Write(Find(project, unlimited.Work + 1).Evidence));
        for (var work = unlimited.Work - 1; work > 0; work /= 3)
        {
            var stopped = Find(project, work);
            Assert.AreEqual((null, true, false, work), (stopped.Evidence, stopped.IsOutOfWork, stopped.WasCancelled, stopped.Work));
            Assert.AreEqual(stopped.Stuck.Message, Find(project, work).Stuck.Message);
        }
    }

    [TestMethod]
    public void A_search_that_has_tried_everything_is_not_out_of_work()
    {
        var result = Find(Searched.From(Searched.Terminates, "init: !done\n[] true -> done = false"), CertificateOptions.DefaultWork);
        Assert.AreEqual((null, false), (result.Evidence, result.IsOutOfWork));
    }

    [TestMethod]
    public void Spacer_is_paid_from_the_allowance()
    {
        Prerequisite.Tool("z3", Z3Program.Locate() is not null);
        var project = Searched.FromFile(Searched.OwnModel("bakery"));
        var never = Property.Never("p", null, "", Condition.Of(Form.Variable(0) + Form.Variable(1) - 4));
        var property = PropertyCompiler.Compile(never, project.Model.Variables);
        var meter = new WorkMeter(default);
        var found = Ask(meter);
        var cost = long.MaxValue - meter.Left;

        Assert.IsGreaterThan(0, found);
        Assert.AreEqual(found, Ask(new WorkMeter(default, 2 * cost)));
        Assert.Throws<OutOfWorkException>(() => Ask(new WorkMeter(default, cost * 9 / 10)));

        int Ask(WorkMeter effort) => Spacer.Comparisons(new LinearProduct(project.System, property, effort)).Count;
    }

    private static CertificateResult Find(Searched project, long work) =>
        CertificateSearch.Find(project.System, project.Linear(project.Properties[0]), new CertificateOptions { Work = work });
}
