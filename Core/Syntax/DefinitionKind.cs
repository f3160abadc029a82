namespace TransducerGen.Core.Syntax;

public enum DefinitionKind
{
    Sst,
    TwoWay,
    Rewrite,

    /// <summary>Stages, each of which reads the output of the one before.</summary>
    Chain,
}
