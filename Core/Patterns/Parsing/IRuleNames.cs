using TransducerGen.Core.Functions;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>What the names in a rule stand for. Each look-up gives null if there is nothing of that name and kind.</summary>
public interface IRuleNames
{
    LocatedText? PatternNamed(string name);

    Table? TableNamed(string name);

    /// <param name="use">Where it is called.</param>
    Callee? CalleeNamed(string name, TextRange use);

    /// <summary>The finding for a name that is not known.</summary>
    Finding Unknown(string name, NameUse wanted, TextRange range);
}

public enum NameUse
{
    PatternOrTable,
    Table,
    FunctionOrTable,
    Function,
}
