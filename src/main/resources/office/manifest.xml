<?xml version="1.0" encoding="UTF-8"?>
<OfficeApp xmlns="http://schemas.microsoft.com/office/appforoffice/1.1"
           xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
           xmlns:bt="http://schemas.microsoft.com/office/officeappbasictypes/1.0"
           xsi:type="TaskPaneApp">
  <Id>6d0c7f5e-3b1a-4c52-9e47-a28f41c0d9b3</Id>
  <Version>{version}</Version>
  <ProviderName>Contango</ProviderName>
  <DefaultLocale>en-US</DefaultLocale>
  <DisplayName DefaultValue="Contango"/>
  <Description DefaultValue="Commodity derivatives as spreadsheet functions."/>
  <IconUrl DefaultValue="{url}/office/icon-32.png"/>
  <HighResolutionIconUrl DefaultValue="{url}/office/icon-64.png"/>
  <SupportUrl DefaultValue="{url}/"/>
  <Hosts>
    <Host Name="Workbook"/>
  </Hosts>
  <Requirements>
    <Sets>
      <Set Name="CustomFunctionsRuntime" MinVersion="1.3"/>
      <Set Name="SharedRuntime" MinVersion="1.1"/>
    </Sets>
  </Requirements>
  <DefaultSettings>
    <SourceLocation DefaultValue="{url}/office/functions.html{query}"/>
  </DefaultSettings>
  <Permissions>ReadWriteDocument</Permissions>
  <VersionOverrides xmlns="http://schemas.microsoft.com/office/taskpaneappversionoverrides"
                    xsi:type="VersionOverridesV1_0">
    <Hosts>
      <Host xsi:type="Workbook">
        <!-- Without a shared runtime, Windows runs the script in a cut-down engine. -->
        <Runtimes>
          <Runtime resid="page" lifetime="long"/>
        </Runtimes>
        <AllFormFactors>
          <ExtensionPoint xsi:type="CustomFunctions">
            <Script><SourceLocation resid="script"/></Script>
            <Page><SourceLocation resid="page"/></Page>
            <Metadata><SourceLocation resid="metadata"/></Metadata>
            <Namespace resid="namespace"/>
          </ExtensionPoint>
        </AllFormFactors>
      </Host>
    </Hosts>
    <Resources>
      <bt:Urls>
        <bt:Url id="script" DefaultValue="{url}/office/functions.js{query}"/>
        <bt:Url id="page" DefaultValue="{url}/office/functions.html{query}"/>
        <bt:Url id="metadata" DefaultValue="{url}/office/functions.json"/>
      </bt:Urls>
      <bt:ShortStrings>
        <bt:String id="namespace" DefaultValue="CONTANGO"/>
      </bt:ShortStrings>
    </Resources>
  </VersionOverrides>
</OfficeApp>
