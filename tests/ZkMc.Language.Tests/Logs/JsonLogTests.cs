using System.Text.RegularExpressions;

namespace ZkMc.Language.Tests;

[TestClass]
public sealed class JsonLogTests
{
    private const string Expected = "go=1 light=0 slot[0]=1 slot[1]=-2; light=1 n=1000";

    [TestMethod]
    [DataRow("a.jsonl", "{'go':true,'light':'Green','slot':[1,-2]}\n{'light':'Grün','n':1000}\n", "")]
    [DataRow("a.log", "\r\n{'GO':'yes','light':0,'slot[1]':'-2','slot[0]':1}\r\n\r\n{'light':'gr\\u00fcn','n':1000.000,'slot':null}", "")]
    [DataRow("a.ndjson", "Day 2\n{'t':[{}],'go':1,'light':'Green','slot':{'0':1,'1':-2}}{'light':'Grün',\n'n':1000,}", "Info 1, Info 2")]
    [DataRow("a.json", "[{'go':true,'light':'Green','slot':[1,-2]}, {'go':null,'light':'Grün','n':1000,'slot':[null,'']}]", "")]
    [DataRow("a.itf.json", """
        {'#meta':{'states':1},'vars':['go'],'states':[
        {'#meta':{'index':0},'m::go':true,'m::light':{'tag':'Green','value':{'#tup':[]}},'slot':{'#map':[[{'#bigint':'1'},-2],[0,1]]}},
        {'#meta':{'index':1},'light':{'value':{'tag':'UNIT'},'tag':'Grün'},'n':{'#bigint':'1000'},'mbt::go':{'#set':[]}}],
        'loop':0}
        """, "Info 3, Info 4")]
    public void Each_form_has_the_same_values(string file, string text, string remarks)
    {
        var loaded = Read(file, text);
        Assert.AreEqual((Expected, remarks), (loaded.Values(), loaded.Remarks()), loaded.ToString());
    }

    [TestMethod]
    [DataRow("[[null,true],{'#tup':[false,null]}]")]
    [DataRow("{'#map':[[{'#tup':[0,{'#bigint':'1'}]},true],[1,{'#map':[[0,false]]}]]}")]
    public void An_array_may_have_several_dimensions(string value) =>
        Assert.AreEqual("link[0][1]=1 link[1][0]=0", Read("a.jsonl", $"{{'link':{value}}}").Clean().Values());

    [TestMethod]
    [DataRow("{'n':1,'N':1}", LogCodes.BadColumn, "twice")]
    [DataRow("{'a::n':1,'b::n':1}", LogCodes.BadColumn, "twice")]
    [DataRow("{'slot':[1,2],'slot[0]':1}", LogCodes.BadColumn, "twice")]
    [DataRow("{'slot':[1,2,3]}", LogCodes.BadColumn, "'slot[2]'")]
    [DataRow("{'slot':{'#map':[[1,0],[2,0]]}}", LogCodes.BadColumn, "'slot[2]'")]
    [DataRow("{'slot':{'#map':[['a',0]]}}", LogCodes.BadColumn, "no index")]
    [DataRow("{'slot':{'#map':[[0]]}}", LogCodes.Malformed, "pair")]
    [DataRow("{'slot':[1]}", LogCodes.BadValue, "only 1 element")]
    [DataRow("{'slot':1}", LogCodes.BadValue, "Expected a list")]
    [DataRow("{'slot':{'#set':[1,2]}}", LogCodes.BadValue, "'#set'")]
    [DataRow("{'n':[1]}", LogCodes.BadValue, "a list")]
    [DataRow("{'n':{}}", LogCodes.BadValue, "empty object")]
    [DataRow("{'n':{'#bigint':null}}", LogCodes.Malformed, "digits")]
    [DataRow("{'n':1.50}", LogCodes.BadValue, "whole number")]
    [DataRow("{'n':1e21}", LogCodes.BadValue, "rounded")]
    [DataRow("{'n':'1\\u0000'}", LogCodes.BadValue, "whole number")]
    [DataRow("{'n':'\\ud800'}", LogCodes.Malformed, "half a character")]
    [DataRow("{'light':{'tag':'Red','value':3}}", LogCodes.BadValue, "carries a value")]
    [DataRow("{'event':'reset'}", LogCodes.Malformed, "may or may not be a step")]
    [DataRow("{'#meta':{'index':2},'n':1}", LogCodes.Malformed, "does not follow")]
    [DataRow("{'go':True}", LogCodes.Malformed, "at 'True}'")]
    [DataRow("{'n':1\n\n", LogCodes.Malformed, "cut short")]
    [DataRow("[1]", LogCodes.Malformed, "Expected a row")]
    public void A_doubtful_row_is_refused(string row, int code, string cause) =>
        Read("a.jsonl", "{'#meta':{'index':0},'n':0}\n" + row).Refused(code, 2, cause);

    [TestMethod]
    [DataRow("", LogCodes.Empty, 0, "no rows")]
    [DataRow("{'vars':['n'],'states':[]}", LogCodes.Empty, 0, "no rows")]
    [DataRow("{'state':{'n':1}}", LogCodes.Empty, 0, "No observed variable")]
    [DataRow("ue,'n':1}\n{'n':2}", LogCodes.Malformed, 1, "not valid JSON")]
    [DataRow("{'states':[{'n':1}]}\n{'states':[{'n':1}]}", LogCodes.Malformed, 2, "More follows")]
    [DataRow("{'states':[{'n':1}],\n'states':[{'n':1}]}", LogCodes.Malformed, 2, "twice")]
    public void A_doubtful_file_is_refused(string text, int code, int line, string cause) =>
        Read("a.json", text).Refused(code, line, cause);

    [TestMethod]
    public void A_row_with_only_a_time_stamp_is_a_step()
    {
        var loaded = Read("a.jsonl", "{'t':0,'n':0}\n\n{'t':1}\n{'t':2,'n':2}");
        Assert.AreEqual(("n=0; ; n=2", "Info 1, Warning 3"), (loaded.Values(), loaded.Remarks()));
        CollectionAssert.AreEqual((int[])[1, 3, 4], loaded.Statement.Runs[0].Lines);
    }

    [TestMethod]
    public void The_text_of_a_log_reaches_a_message_short_and_without_control_characters()
    {
        var text = @"\u001b[2J\n::error::\u202e" + new string('x', 5000);
        var messages = Read("a.jsonl", $"{{'n':1,'{text}':1}}").Diagnostics
            .Concat(Read("a.jsonl", $"{{'n':'{text}'}}").Diagnostics).ToList();
        Assert.HasCount(2, messages);
        Assert.IsEmpty(messages.Where(d => d.Message.Length > 200 || d.Message.Any(c => char.IsControl(c) || c == '\u202E')));
    }

    [TestMethod]
    public void The_examples_of_the_manual_are_the_same_log()
    {
        const string Spec = "inputs: { button: bool }\nobserve:\n  light: [Green, Amber]\n  slot[2]: 0..2";
        var page = File.ReadAllText(Repo.PathOf("docs/log-formats.md"));
        var logs = Regex.Matches(page, "```(csv|jsonl|json)\r?\n([^`]*)```")
            .Select(block => Log.Read($"a.{block.Groups[1]}", System.Text.Encoding.UTF8.GetBytes(block.Groups[2].Value), Spec).Values());
        const string Values = "button=1 light=0 slot[0]=0 slot[1]=2; light=1 slot[0]=1 slot[1]=2";
        CollectionAssert.AreEqual((string[])[Values, Values, Values], logs.ToList());
    }

    private static LoadResult Read(string file, string text) => Log.Read(file, text.Replace('\'', '"'));
}
