package dev.reknit.provider.rest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.reknit.json.Definition;
import dev.reknit.provider.Provider;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.util.StringUtils;

/** Makes a provider bean of each YAML file under {@code reknit/providers}, in the jar or in a plug-in. */
@Configuration(proxyBeanMethods = false)
public class BundledProviders {
    @Bean
    static BeanDefinitionRegistryPostProcessor bundledProviderBeans(ApplicationContext context) {
        return registry -> register(context, registry, context);
    }

    public static void register(ResourcePatternResolver classPath, BeanDefinitionRegistry registry, BeanFactory beans) {
        try {
            for (Resource file : classPath.getResources("classpath*:reknit/providers/*.yaml")) {
                Definition definition = Definition.parse(file.getContentAsString(UTF_8));
                String name = StringUtils.stripFilenameExtension(requireNonNull(file.getFilename()));
                registry.registerBeanDefinition(
                        file.getURL() + ":" + name,
                        new RootBeanDefinition(
                                Provider.class,
                                () -> beans.getBean(RestCompiler.class).compile(definition)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
