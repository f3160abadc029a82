using TransducerGen.Compiler.Planning;

namespace TransducerGen.Compiler.Emit;

/// <summary>The identifiers of one form, which its fields and its engine share.</summary>
internal sealed class FormNames
{
    private readonly Form _form;

    public FormNames(Form form, string prefix)
    {
        (_form, Prefix) = (form, prefix);
        NameAllocator labels = new(), variables = new();
        var nodes = form.Code is null ? [] : form.Run.Nodes;
        States = [.. nodes.Select(node => labels.Take(node.Name))];
        Loops = [.. States.Select(state => labels.Take(state + "_Run"))];
        Fallbacks = [.. States.Select(state => labels.Take(state + "_Else"))];
        Variables = [.. form.Run.Variables.Select(variable => variables.Take(variable.Name))];
    }

    public string Prefix { get; }

    /// <summary>The label of each node.</summary>
    public IReadOnlyList<string> States { get; }

    /// <summary>The label of each node's loop or search.</summary>
    public IReadOnlyList<string> Loops { get; }

    /// <summary>The label of each node's fallback.</summary>
    public IReadOnlyList<string> Fallbacks { get; }

    public IReadOnlyList<string> Variables { get; }

    public string EngineClass => Prefix + "Machine";

    /// <summary>The second type argument of the engine.</summary>
    public string RegistersType => _form.Code is null ? "TableRegisters" : Variables.Count == 0 ? "NoRegisters" : Prefix + "Registers";

    public string Rejections => _form.Rejections.Expectations.IsEmpty ? "null" : Prefix + "Expectations";

    public bool UsesClasses { get; private set; }

    /// <summary>The engine of a form, as a member of the generated class.</summary>
    public static string InstanceOf(string prefix, UnitEncoding encoding) => $"{prefix}Machine<{encoding.UnitType}>.Instance";

    /// <summary>The field with the map from code points to classes, which is printed only if it is used.</summary>
    public string UseClasses()
    {
        UsesClasses = true;
        return Prefix + "Alphabet";
    }
}
