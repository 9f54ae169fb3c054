using System.Collections;
using System.Globalization;
using System.Reflection;
using ZkMc.Generation;
using ZkMc.Generation.Machines;
using ZkMc.Language;
using ZkMc.Logic;

namespace ZkMc.Cli.Tests.Generation;

/// <summary>A model, and an instance of the class that was generated from it, whose fields the tests read and write.</summary>
internal sealed class Product
{
    private const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;

    private readonly ImmutableArray<Member> members;
    private readonly object instance;

    private Product(string text, LoadResult loaded, Type type)
    {
        (Text, Model, Class, instance) = (text, loaded.Model, type, Activator.CreateInstance(type));
        members = new MachineWriter(loaded.Statement, Model, null, CancellationToken.None).Layout.Members;
    }

    /// <summary>The spec and the model, for a message.</summary>
    public string Text { get; }

    public Model Model { get; }

    public Type Class { get; }

    /// <summary>An input of a deterministic model has no field, and reads as zero.</summary>
    public BigInteger[] State
    {
        get
        {
            var state = new BigInteger[Model.Variables.Length];
            foreach (var member in members.Where(member => FieldOf(member) is not null))
            {
                member.Shape.Columns.Zip(Numbers(FieldOf(member).GetValue(instance))).ToList().ForEach(v => state[v.First] = v.Second);
            }

            return state;
        }

        set
        {
            foreach (var member in members.Where(member => FieldOf(member) is not null))
            {
                FieldOf(member).SetValue(instance, ValueOf(member, FieldOf(member).FieldType, value));
            }
        }
    }

    /// <summary>All in one assembly, since a compilation costs more than a model does.</summary>
    public static List<Product> Generate(IEnumerable<(string Spec, string Model)> projects)
    {
        var all = projects.Select((project, k) =>
        {
            var loaded = Loader.FromText(project.Spec, project.Model, ("test.pml", project.Model));
            Assert.IsTrue(loaded.Succeeded, $"{loaded}\n{project}");
            var options = new GenerationOptions(GeneratedKind.Machine, $"N{k}");
            return (project, loaded, Source: Generator.Write(loaded.Statement, loaded.Model, options, CancellationToken.None));
        }).ToList();
        var assembly = Compiler.Load(all.Select(one => one.Source.Text));
        return all.ConvertAll(one =>
            new Product($"{one.project}", one.loaded, assembly.GetType($"{one.Source.Namespace}.{one.Source.Class}")));
    }

    public static object Convert(BigInteger value, Type type) => type.IsEnum ? Enum.ToObject(type, (int)value)
        : type == typeof(bool) ? !value.IsZero
        : System.Convert.ChangeType((decimal)value, type, CultureInfo.InvariantCulture);

    /// <summary>What the method returns, or else what it throws.</summary>
    public object Call(MethodInfo method, params object[] arguments)
    {
        try
        {
            return method.Invoke(instance, BindingFlags.DoNotWrapExceptions, null, arguments, null);
        }
        catch (Exception thrown) when (thrown is InvalidOperationException or OverflowException)
        {
            return thrown;
        }
    }

    /// <summary>The arguments that give each parameter the state's value of the variable that it is named after.</summary>
    public object[] ArgumentsFor(MethodBase method, BigInteger[] state) => Array.ConvertAll(method.GetParameters(), parameter =>
        ValueOf(members.Single(member => member.Parameter == parameter.Name), parameter.ParameterType, state));

    /// <summary>Through the public properties.</summary>
    public void SetInputs(BigInteger[] state)
    {
        foreach (var input in members.Where(member => member.IsInput))
        {
            var property = Class.GetProperty(input.Property);
            property.SetValue(instance, ValueOf(input, property.PropertyType, state));
        }
    }

    /// <summary>Whether the public properties show the fields' values.</summary>
    public bool ShowsItsState() => members.Where(member => member.Property is not null && FieldOf(member) is not null).All(member =>
        Numbers(Class.GetProperty(member.Property).GetValue(instance)).SequenceEqual(Numbers(FieldOf(member).GetValue(instance))));

    public Product StartedWith(ConstructorInfo constructor, BigInteger[] state)
    {
        var other = constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, ArgumentsFor(constructor, state), null);
        Array.ForEach(Class.GetFields(Private), field => field.SetValue(instance, field.GetValue(other)));
        return this;
    }

    private static IEnumerable<BigInteger> Numbers(object value) => value is IEnumerable list
        ? list.Cast<object>().SelectMany(Numbers)
        : [(BigInteger)System.Convert.ToDecimal(value, CultureInfo.InvariantCulture)];

    private static object ValueOf(Member member, Type type, BigInteger[] state)
    {
        var values = new Queue<BigInteger>(member.Shape.Columns.Select(column => state[column]));
        return Build(type, 0);

        object Build(Type part, int axis)
        {
            if (axis == member.Rank)
            {
                return Convert(values.Dequeue(), part);
            }

            var element = part.GetElementType() ?? part.GenericTypeArguments[0];
            var array = Array.CreateInstance(element, member.Shape.Lengths[axis]);
            Enumerable.Range(0, array.Length).ToList().ForEach(k => array.SetValue(Build(element, axis + 1), k));
            return array;
        }
    }

    private FieldInfo FieldOf(Member member) => Class.GetField(member.Field, Private);
}
