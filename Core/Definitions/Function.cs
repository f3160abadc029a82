using TransducerGen.Core.Analysis.Lengths;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Definitions;

/// <summary>A named definition.</summary>
/// <param name="file">The path of the imported file that its ranges are in; null if that is the text that was given to the reader.</param>
public sealed class Function(string name, Definition definition, string? file) : Callee(name)
{
    private OutputBound? _utf16Bound;
    private OutputBound? _utf8Bound;

    public Definition Definition => definition;

    public string? File => file;

    public override (long PerUnit, long Constant) Growth(bool utf8)
    {
        ref var bound = ref utf8 ? ref _utf8Bound : ref _utf16Bound;
        bound ??= definition.OutputBound(utf8, CancellationToken.None);
        return (bound.PerUnit, bound.Constant);
    }

    internal override RunResult Apply(string units, bool utf8, Budget budget) =>
        DefinitionInterpreter.RunUnits(definition, units, utf8, budget).Within($"the function '{Name}'");
}
