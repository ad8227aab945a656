using Portal.Formats.Xml.BidSets;

namespace Portal.Formats.Xml.Messages;

public static class SoapNames
{
    public const string Envelope = Names.Soap;
    public const string Message = Names.Message;
    public const string Security = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd";
}
